/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* lensblur:disc, which has no depth map. */
#include "i18n.h"
#include "properties.h"
#include "requests.h"

typedef LbOperation LbDiscOperation;
typedef LbOperationClass LbDiscOperationClass;

G_DEFINE_TYPE (LbDiscOperation, lb_disc_operation, LB_TYPE_OPERATION)

static void
lb_disc_operation_init (LbDiscOperation *self)
{
}

static void
lb_disc_operation_class_init (LbDiscOperationClass *class)
{
  lb_operation_class_install_settings (class, LB_SCOPE_BLUR, NULL);
  lb_operation_class_widen_requests (class);

  /* No "op-version": GIMP drops a filter from an XCF file when that changes. */
  gegl_operation_class_set_keys (
      GEGL_OPERATION_CLASS (class), "name", "lensblur:disc", "title",
      _ ("Lens Blur (disc, no depth)"), "categories", "blur", "description",
      _ ("Blur as a camera lens does: points of light open into round discs"),
      NULL);
}
