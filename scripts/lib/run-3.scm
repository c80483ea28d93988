; SPDX-License-Identifier: LGPL-3.0-or-later
; The calls of run.scm that are particular to GIMP 3.

(define (open-image file)
  (let ((image (car (gimp-file-load RUN-NONINTERACTIVE file))))
    (gimp-image-policy-rotate image FALSE)
    image))

(define (image-size image)
  (list (car (gimp-image-get-width image)) (car (gimp-image-get-height image))))

; gimp-file-save would leave out the metadata and the colour profile.
(define (export-image image layer file format options)
  (define (option name) (cdr (assq name options)))
  (define (run procedure . arguments)
    (unless (defined? procedure) (*error-hook* "This GIMP has no encoder for that format."))
    (eval `(,procedure #:run-mode RUN-NONINTERACTIVE #:image ,image #:file ,file
                       ,@(apply append arguments))))
  (define metadata '(#:include-exif TRUE #:include-xmp TRUE))
  (define everything `(,@metadata #:include-iptc TRUE #:include-color-profile TRUE))
  (define comment
    `(#:include-comment ,(if (equal? (parasite-text image "gimp-comment") "") FALSE TRUE)))
  (case format
    ((jpeg)
     (run 'file-jpeg-export everything comment
          `(#:quality ,(/ (option 'quality) 100)
            #:sub-sampling ,(string-append "sub-sampling-"
                                           (number->string (car (option 'subsampling))) "x"
                                           (number->string (cadr (option 'subsampling)))))))
    ((png) (run 'file-png-export everything comment))
    ((tiff) (run 'file-tiff-export everything comment '(#:include-thumbnail FALSE)))
    ((psd) (run 'file-psd-export everything))
    ((webp)
     (run 'file-webp-export everything
          `(#:quality ,(option 'quality) #:lossless ,(option 'lossless))))
    ((heif avif)
     (run (if (eq? format 'heif) 'file-heif-export 'file-heif-av1-export) metadata
          `(#:quality ,(option 'quality) #:save-bit-depth ,(min (option 'bits) 12))))
    ((jxl) (run 'file-jpegxl-export metadata `(#:save-bit-depth ,(if (> (option 'bits) 8) 16 8))))
    (else (gimp-file-save RUN-NONINTERACTIVE image file))))

(define (image-layers image)
  (car (gimp-image-get-layers image)))

(define (group? layer)
  (= (car (gimp-item-is-group layer)) TRUE))

(define (blur-layer image layer depth-map arguments)
  (eval `(plug-in-lens-blur-disc #:run-mode RUN-NONINTERACTIVE #:image ,image
                                 #:drawables (vector ,layer) ,@arguments
                                 ,@(if depth-map `(#:depth-map ,depth-map) '()))))

(define (add-photo-depth image layer file)
  (car (plug-in-lens-blur-disc-photo-layers #:run-mode RUN-NONINTERACTIVE #:image image
                                            #:drawables (vector layer) #:file file
                                            #:with-original FALSE)))

(define (open-dialog image layer)
  (gimp-image-set-selected-layers image (vector layer))
  (plug-in-lens-blur-disc #:run-mode RUN-INTERACTIVE #:image image
                          #:drawables (vector layer)))
