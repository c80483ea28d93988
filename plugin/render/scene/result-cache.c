/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One slot for each stage, which one thread at a time may fill. */
#include "result-cache.h"

#define POLL_MICROSECONDS 20000

typedef struct
{
  LbResult *result;
  gboolean is_busy;
} Slot;

struct LbResultCache
{
  GMutex mutex;
  GCond rested;
  GHashTable *slots;
};

static void
clear_result (gpointer data)
{
  LbResult *result = data;

  if (result->stage->free)
    result->stage->free (result->value);
  g_free (result->key);
}

void
lb_result_unref (gpointer result)
{
  g_atomic_rc_box_release_full (result, clear_result);
}

static void
free_slot (gpointer data)
{
  Slot *slot = data;

  g_clear_pointer (&slot->result, lb_result_unref);
  g_free (slot);
}

LbResultCache *
lb_result_cache_new (void)
{
  LbResultCache *cache = g_atomic_rc_box_new0 (LbResultCache);

  g_mutex_init (&cache->mutex);
  g_cond_init (&cache->rested);
  cache->slots = g_hash_table_new_full (NULL, NULL, NULL, free_slot);
  return cache;
}

LbResultCache *
lb_result_cache_ref (LbResultCache *cache)
{
  return g_atomic_rc_box_acquire (cache);
}

static void
clear_cache (gpointer data)
{
  LbResultCache *cache = data;

  g_hash_table_unref (cache->slots);
  g_cond_clear (&cache->rested);
  g_mutex_clear (&cache->mutex);
}

void
lb_result_cache_unref (LbResultCache *cache)
{
  g_atomic_rc_box_release_full (cache, clear_cache);
}

static Slot *
lock_slot (LbResultCache *cache, const LbStage *stage)
{
  g_mutex_lock (&cache->mutex);
  if (!g_hash_table_contains (cache->slots, stage))
    g_hash_table_insert (cache->slots, (gpointer)stage, g_new0 (Slot, 1));
  return g_hash_table_lookup (cache->slots, stage);
}

static LbResult *
match (const Slot *slot, const char *key)
{
  return slot->result && g_str_equal (slot->result->key, key)
             ? g_atomic_rc_box_acquire (slot->result)
             : NULL;
}

LbResult *
lb_result_cache_peek (LbResultCache *cache, const LbStage *stage,
                      const char *key)
{
  LbResult *result = match (lock_slot (cache, stage), key);

  g_mutex_unlock (&cache->mutex);
  return result;
}

/* Takes the locked slot, and unlocks it.  The old result goes first, so that
 * both need not be in memory. */
static LbResult *
fill (LbResultCache *cache, Slot *slot, const LbStage *stage, const char *key,
      gpointer data, GError **error)
{
  LbResult *result = g_steal_pointer (&slot->result);
  gpointer value;

  slot->is_busy = TRUE;
  g_mutex_unlock (&cache->mutex);
  g_clear_pointer (&result, lb_result_unref);
  value = stage->make (data, error);

  g_mutex_lock (&cache->mutex);
  if (value)
    {
      slot->result = g_atomic_rc_box_new (LbResult);
      *slot->result = (LbResult){ stage, g_strdup (key), value };
      result = g_atomic_rc_box_acquire (slot->result);
    }
  slot->is_busy = FALSE;
  g_cond_broadcast (&cache->rested);
  g_mutex_unlock (&cache->mutex);
  return result;
}

LbResult *
lb_result_cache_get (LbResultCache *cache, const LbStage *stage,
                     const char *key, LbProgressFunc progress, gpointer data,
                     GError **error)
{
  for (;;)
    {
      Slot *slot = lock_slot (cache, stage);
      LbResult *result = match (slot, key);

      if (!result && !slot->is_busy)
        return fill (cache, slot, stage, key, data, error);
      if (!result)
        g_cond_wait_until (&cache->rested, &cache->mutex,
                           g_get_monotonic_time () + POLL_MICROSECONDS);
      g_mutex_unlock (&cache->mutex);
      if (result ||
          !lb_status_check (
              progress (0, data) ? LB_STATUS_DONE : LB_STATUS_CANCELLED, error))
        return result;
    }
}
