; SPDX-License-Identifier: LGPL-3.0-or-later
; The calls of run.scm that are particular to GIMP 2.10.

; The loaders turn the picture upright.
(define (open-image file)
  (car (gimp-file-load RUN-NONINTERACTIVE file file)))

(define (image-size image)
  (list (car (gimp-image-width image)) (car (gimp-image-height image))))

; For the exporters that take every image's numbers for sRGB.
(define (convert-to-srgb image)
  (when (and (= (car (gimp-image-base-type image)) RGB)
             (> (car (gimp-image-get-color-profile image)) 0))
    (let ((srgb (gimp-image-get-effective-color-profile (car (gimp-image-new 1 1 RGB)))))
      (gimp-image-convert-color-profile image (car srgb) (cadr srgb)
                                        COLOR-RENDERING-INTENT-RELATIVE-COLORIMETRIC TRUE))))

; gimp-file-save would give every option 0, the quality too.
(define (export-image image layer file format options)
  (define (option name) (cdr (assq name options)))
  (define (run procedure . arguments)
    (apply procedure RUN-NONINTERACTIVE image layer arguments))
  (define uri (string-append "file://" file))
  (when (memq format '(heif avif jxl plain))
    (convert-to-srgb image))
  (case format
    ((jpeg)
     (set! layer (car (gimp-image-flatten image)))
     (run file-jpeg-save file file (/ (option 'quality) 100) 0 TRUE TRUE
          (parasite-text image "gimp-comment")
          (cdr (assoc (option 'subsampling)
                      '(((2 2) . 0) ((2 1) . 1) ((1 1) . 2) ((1 2) . 3))))
          TRUE 0 0))
    ((webp)
     (run file-webp-save file file 0 (option 'lossless) (option 'quality) 100
          FALSE FALSE FALSE 0 TRUE TRUE TRUE 0 FALSE))
    ((heif) (run file-heif-save uri uri (option 'quality) FALSE))
    ((avif) (run file-heif-av1-save uri uri (option 'quality) FALSE))
    (else (run gimp-file-save file file))))

(define (image-layers image)
  (cadr (gimp-image-get-layers image)))

(define (group? layer)
  (= (car (gimp-item-is-group layer)) TRUE))

(define (blur-layer image layer depth-map arguments)
  (plug-in-lens-blur-disc-settings RUN-NONINTERACTIVE image layer
                                   (or depth-map -1) (eval (car arguments))))

(define (add-photo-depth image layer file)
  (car (plug-in-lens-blur-disc-photo-layers RUN-NONINTERACTIVE image layer file FALSE)))

(define (open-dialog image layer)
  (gimp-image-set-active-layer image layer)
  (plug-in-lens-blur-disc RUN-INTERACTIVE image layer 0 0))
