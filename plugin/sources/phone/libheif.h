/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The few functions of libheif that we call.  It is loaded at run time, since
 * GIMP ships with it but libgimp does not need it. */
#pragma once

#include <glib.h>

typedef struct LbHeifContext LbHeifContext;
typedef struct LbHeifHandle LbHeifHandle;
typedef struct LbHeifImage LbHeifImage;

typedef struct
{
  /* 0 is success. */
  int code;
  int subcode;
  const char *message;
} LbHeifStatus;

/* The beginning of heif_depth_representation_info. */
typedef struct
{
  guint8 version;
  guint8 has_z_near, has_z_far, has_d_min, has_d_max;
  double z_near, z_far, d_min, d_max;
  int type;
} LbHeifDepthInfo;

enum
{
  LB_HEIF_DEPTH_UNIFORM_Z = 2,
  LB_HEIF_SUBCODE_UNSUPPORTED_CODEC = 3000,
  LB_HEIF_CODE_PLUGIN_LOADING = 11,
  LB_HEIF_COLORSPACE_RGB = 1,
  LB_HEIF_CHROMA_INTERLEAVED_RGB = 10,
  LB_HEIF_CHANNEL_INTERLEAVED = 10
};

typedef int (*LbHeifListFunc) (const LbHeifHandle *, guint32 *ids, int count);
typedef LbHeifStatus (*LbHeifGetFunc) (const LbHeifHandle *, guint32 id,
                                       LbHeifHandle **);

/* Each is libheif's function of that name, after "heif_". */
typedef struct
{
  LbHeifContext *(*context_alloc) (void);
  void (*context_free) (LbHeifContext *);
  LbHeifStatus (*context_read_from_memory_without_copy) (LbHeifContext *,
                                                         const void *, size_t,
                                                         const void *options);
  LbHeifStatus (*context_get_primary_image_handle) (LbHeifContext *,
                                                    LbHeifHandle **);
  void (*image_handle_release) (const LbHeifHandle *);
  int (*image_handle_get_width) (const LbHeifHandle *);
  int (*image_handle_get_height) (const LbHeifHandle *);
  LbHeifListFunc image_handle_get_list_of_depth_image_IDs;
  LbHeifGetFunc image_handle_get_depth_image_handle;
  int (*image_handle_get_depth_image_representation_info) (
      const LbHeifHandle *, guint32 id, const LbHeifDepthInfo **);
  void (*depth_representation_info_free) (const LbHeifDepthInfo *);
  int (*image_handle_get_list_of_auxiliary_image_IDs) (const LbHeifHandle *,
                                                       int filter, guint32 *ids,
                                                       int count);
  LbHeifGetFunc image_handle_get_auxiliary_image_handle;
  LbHeifStatus (*image_handle_get_auxiliary_type) (const LbHeifHandle *,
                                                   const char **);
  void (*image_handle_free_auxiliary_types) (const LbHeifHandle *,
                                             const char **);
  LbHeifListFunc image_handle_get_list_of_thumbnail_IDs;
  LbHeifGetFunc image_handle_get_thumbnail;
  LbHeifStatus (*decode_image) (const LbHeifHandle *, LbHeifImage **,
                                int colorspace, int chroma,
                                const void *options);
  void (*image_release) (const LbHeifImage *);
  int (*image_get_width) (const LbHeifImage *, int channel);
  int (*image_get_height) (const LbHeifImage *, int channel);
  const guint8 *(*image_get_plane_readonly) (const LbHeifImage *, int channel,
                                             int *stride);
} LbLibheif;

/* LENS_BLUR_LIBHEIF names the library's file, where it has an unusual one. */
const LbLibheif *lb_libheif_get (GError **error);
