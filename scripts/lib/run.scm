; SPDX-License-Identifier: LGPL-3.0-or-later
; What scripts/run does inside GIMP.  run-2.scm or run-3.scm is loaded first.

; The picture as one layer.
(define (only-layer image)
  (let ((layers (image-layers image)))
    (if (and (= (vector-length layers) 1) (not (group? (vector-ref layers 0))))
        (vector-ref layers 0)
        (car (gimp-image-merge-visible-layers image CLIP-TO-IMAGE)))))

; A picture is (FILE . FACTS), with the facts of describe_encoding in encoding.sh.
(define (fact picture name default)
  (let ((pair (assq name (cdr picture))))
    (if pair (cdr pair) default)))

; To a script, GIMP gives every page of a TIFF as a layer, even its thumbnail.
(define (open-picture picture)
  (let* ((image (open-image (car picture)))
         (pages (reverse (vector->list (image-layers image))))
         (thumbnails (fact picture 'thumbnails '())))
    (when (and (= (length pages) (length thumbnails)) (memq #t thumbnails) (memq #f thumbnails))
      (for-each (lambda (page thumbnail?) (when thumbnail? (gimp-image-remove-layer image page)))
                pages thumbnails)
      (gimp-image-resize-to-layers image))
    image))

(define (stored-sideways? picture)
  (<= 5 (fact picture 'orientation 1) 8))

; Up to its first zero byte; "" if the image has no such parasite.
(define (parasite-text image name)
  (if (member name (car (last-pair (gimp-image-get-parasite-list image))))
      (caddar (gimp-image-get-parasite image name))
      ""))

; The JPEG loader notes a colour space, the quality, the number of components
; and that of the file's own tables.  If there are any, it rounds the quality down.
(define (jpeg-quality image)
  (let* ((settings (parasite-text image "jpeg-settings"))
         (size (string-length settings)))
    (if (> size 1)
        (min (+ (char->integer (string-ref settings 1)) (if (> size 3) 1 0)) 100)
        0)))

; Halved one way, the colour would end up halved both ways in a turned picture.
(define (subsampling input)
  (let ((original (fact input 'subsampling #f)))
    (if (member original (if (stored-sideways? input) '((2 2)) '((2 2) (2 1) (1 2))))
        original
        '(1 1))))

(define (ends-with? text end)
  (let ((start (- (string-length text) (string-length end))))
    (and (>= start 0) (string-ci=? (substring text start (string-length text)) end))))

; A plain format has no colour profile.  #f is one that needs no care.
(define (file-format file)
  (let loop ((formats '((".jpg" . jpeg) (".jpeg" . jpeg) (".jpe" . jpeg) (".png" . png)
                        (".tif" . tiff) (".tiff" . tiff) (".webp" . webp) (".psd" . psd)
                        (".heic" . heif) (".heif" . heif) (".avif" . avif) (".jxl" . jxl)
                        (".bmp" . plain) (".pnm" . plain) (".ppm" . plain) (".tga" . plain))))
    (cond ((null? formats) #f)
          ((ends-with? file (caar formats)) (cdar formats))
          (else (loop (cdr formats))))))

; Never coarser than the input, nor than 90, below which a blur's smooth tones
; break into blocks.
(define (save-like input image layer file)
  (export-image
   image layer file (file-format file)
   `((quality . ,(max (jpeg-quality image) 90))
     (subsampling . ,(subsampling input))
     (lossless . ,(if (fact input 'lossless #f) TRUE FALSE))
     (bits . ,(if (< (car (gimp-image-get-precision image)) PRECISION-U16-LINEAR)
                  8
                  (max (fact input 'bits 16) 10))))))

; Estimators that ignore Exif give a map that lies as the photo's stored pixels
; do.  Only its shape can show that.
(define (lies-as-stored? map-image input image)
  (define (slant image) (log (apply / (image-size image))))
  (and (stored-sideways? input)
       (< (* 2 (abs (+ (slant map-image) (slant image))))
          (abs (- (slant map-image) (slant image))))))

(define (open-depth-map picture input image)
  (let ((map-image (open-picture picture))
        (orientation (fact input 'orientation 1)))
    (when (lies-as-stored? map-image input image)
      ; The names of 270 and 90 degrees differ between the versions.
      (gimp-image-rotate map-image (if (= orientation 8) 2 0))
      (case orientation
        ((5) (gimp-image-flip map-image ORIENTATION-HORIZONTAL))
        ((7) (gimp-image-flip map-image ORIENTATION-VERTICAL)))
      (gimp-message "The depth map lay sideways, as the photo is stored, and was turned with it."))
    (only-layer map-image)))

; The depth is #f, a map's picture, or (photo FILE) for the depth inside a photo.
; Calls (begin-stage NAME) before each stage but the first, "open".
(define (blur-picture input depth output arguments begin-stage)
  (let* ((image (open-picture input))
         (layer (only-layer image))
         (inside? (and depth (eq? (car depth) 'photo)))
         (depth-map (begin (begin-stage "map")
                           (if inside?
                               (add-photo-depth image layer (cadr depth))
                               (and depth (open-depth-map depth input image))))))
    (gimp-image-undo-disable image)
    (begin-stage "blur")
    (blur-layer image layer depth-map arguments)
    (when inside? (gimp-image-remove-layer image depth-map))
    (begin-stage "save")
    (save-like input image layer output)))

; Writes "done" to the report, or the stage that failed and then GIMP's message.
(define (blur-file input depth output arguments report)
  (define stage "open")
  (define (finish . lines)
    (let ((port (open-output-file report)))
      (for-each (lambda (line) (display line port) (newline port)) lines)
      (close-output-port port)
      (gimp-quit TRUE)))
  (set! *error-hook* (lambda messages (apply finish stage messages)))
  (blur-picture input depth output arguments (lambda (name) (set! stage name)))
  (finish "done"))

; The depth map lies under the picture, ready to be chosen in the dialog.
(define (show-filter input depth-file)
  (let* ((image (open-image input))
         (layer (only-layer image))
         (depth-map (car (gimp-file-load-layer RUN-NONINTERACTIVE image depth-file))))
    (gimp-image-insert-layer image depth-map -1 1)
    (gimp-item-set-name layer "Night")
    (gimp-item-set-name depth-map "Depth map")
    (gimp-image-clean-all image)
    (gimp-display-new image)
    ; Cancelling the dialog can be an error to Script-Fu.
    (catch #f (open-dialog image layer))))
