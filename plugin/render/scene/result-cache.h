/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps the latest result of each stage of preparing a scene, under a key that
 * spells out all that it was made from.  For any thread. */
#pragma once

#include "render/workers.h"

typedef struct LbResultCache LbResultCache;

/* A stage is known by its address. */
typedef struct
{
  /* NULL on failure. */
  gpointer (*make) (gpointer data, GError **error);
  /* NULL if another result owns the value. */
  GDestroyNotify free;
} LbStage;

typedef struct
{
  const LbStage *stage;
  char *key;
  gpointer value;
} LbResult;

LbResultCache *lb_result_cache_new (void);
LbResultCache *lb_result_cache_ref (LbResultCache *cache);
void lb_result_cache_unref (LbResultCache *cache);

/* A reference to the result, which is made if need be.  While another thread is
 * at this stage it waits, for as long as `progress` agrees.  `data` is for both
 * functions. */
LbResult *lb_result_cache_get (LbResultCache *cache, const LbStage *stage,
                               const char *key, LbProgressFunc progress,
                               gpointer data, GError **error);

/* The same, but NULL rather than making or waiting. */
LbResult *lb_result_cache_peek (LbResultCache *cache, const LbStage *stage,
                                const char *key);

void lb_result_unref (gpointer result);
