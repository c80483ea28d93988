; SPDX-License-Identifier: LGPL-3.0-or-later
; Opens the dialog on a picture.  The depth map lies under it, ready to be chosen.

(define (show-filter file depth-file)
  (let* ((gimp-2? (char=? (string-ref (car (gimp-version)) 0) #\2))
         (image (car (if gimp-2?
                         (gimp-file-load RUN-NONINTERACTIVE file file)
                         (gimp-file-load RUN-NONINTERACTIVE file))))
         (layer (vector-ref (car (last-pair (gimp-image-get-layers image))) 0))
         (depth-map (car (gimp-file-load-layer RUN-NONINTERACTIVE image depth-file))))
    (gimp-image-insert-layer image depth-map -1 1)
    (gimp-item-set-name layer "Night")
    (gimp-item-set-name depth-map "Depth map")
    (if gimp-2?
        (gimp-image-set-active-layer image layer)
        (gimp-image-set-selected-layers image (vector layer)))
    (gimp-image-clean-all image)
    (gimp-display-new image)
    ; Cancelling the dialog can be an error to Script-Fu.
    (catch #f
      (if gimp-2?
          (plug-in-lens-blur-disc RUN-INTERACTIVE image layer 0 0)
          (plug-in-lens-blur-disc RUN-INTERACTIVE image (vector layer))))))
