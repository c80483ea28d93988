; SPDX-License-Identifier: LGPL-3.0-or-later
; Evaluates each expression read from one pipe, and writes (ok VALUE) or
; (error MESSAGE...) and an end mark to another.
(define (serve requests replies)
  (let ((input (open-input-file requests)))
    (let loop ((request (read input)))
      (unless (eof-object? request)
        (let ((reply (call/cc
                      (lambda (return)
                        (set! *error-hook*
                              (lambda messages (return (cons 'error messages))))
                        (list 'ok (eval request (interaction-environment))))))
              (output (open-output-file replies)))
          (write reply output)
          (display "\n;end\n" output)
          (close-output-port output))
        (loop (read input))))))
