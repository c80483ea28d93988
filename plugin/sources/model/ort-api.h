/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The few entries of ONNX Runtime's C API that are used, so that building needs
 * none of its files.  Its table only grows at the end, and each release serves
 * all older versions.  A test compares this with onnxruntime_c_api.h. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define LB_ORT_API_VERSION 17
#define LB_ORT_LOGGING_LEVEL_FATAL 4
#define LB_ORT_ELEMENT_FLOAT 1

/* Position, result, name, parameters.  Objects are all void *, and a result of
 * that type is a status, NULL on success. */
/* clang-format off */
#define LB_ORT_FUNCTIONS(F)                                                    \
  F (2, const char *, GetErrorMessage, (const void *))                         \
  F (3, void *, CreateEnv, (int, const char *, void **))                       \
  F (6, void *, DisableTelemetryEvents, (const void *))                        \
  F (7, void *, CreateSession, (const void *, const void *, const void *,      \
                                void **))                                      \
  F (9, void *, Run, (void *, const void *, char **, void **, size_t, char **, \
                      size_t, void **))                                        \
  F (10, void *, CreateSessionOptions, (void **))                              \
  F (17, void *, DisableMemPattern, (void *))                                  \
  F (19, void *, DisableCpuMemArena, (void *))                                 \
  F (24, void *, SetIntraOpNumThreads, (void *, int))                          \
  F (33, void *, SessionGetInputTypeInfo, (const void *, size_t, void **))     \
  F (36, void *, SessionGetInputName, (const void *, size_t, void *, char **)) \
  F (37, void *, SessionGetOutputName, (const void *, size_t, void *, char **))\
  F (39, void *, CreateRunOptions, (void **))                                  \
  F (46, void *, RunOptionsSetTerminate, (void *))                             \
  F (48, void *, CreateTensorAsOrtValue, (void *, const int64_t *, size_t, int,\
                                          void **))                            \
  F (51, void *, GetTensorMutableData, (void *, void **))                      \
  F (55, void *, CastTypeInfoToTensorInfo, (const void *, const void **))      \
  F (60, void *, GetTensorElementType, (const void *, int *))                  \
  F (61, void *, GetDimensionsCount, (const void *, size_t *))                 \
  F (62, void *, GetDimensions, (const void *, int64_t *, size_t))             \
  F (66, void *, GetTypeInfo, (const void *, void **))                         \
  F (76, void *, AllocatorFree, (void *, void *))                              \
  F (78, void *, GetAllocatorWithDefaultOptions, (void **))                    \
  F (93, void, ReleaseStatus, (void *))                                        \
  F (95, void, ReleaseSession, (void *))                                       \
  F (96, void, ReleaseValue, (void *))                                         \
  F (97, void, ReleaseRunOptions, (void *))                                    \
  F (98, void, ReleaseTypeInfo, (void *))                                      \
  F (100, void, ReleaseSessionOptions, (void *))                               \
  F (130, void *, AddSessionConfigEntry, (void *, const char *, const char *))
/* clang-format on */

/* NOLINTBEGIN(bugprone-macro-parentheses): these are parts of a type. */
#define LB_ORT_MEMBER(position, result, name, parameters)                      \
  result (*name) parameters;
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct
{
  LB_ORT_FUNCTIONS (LB_ORT_MEMBER)
} LbOrtApi;

typedef void (*LbOrtFunction) (void);

/* What OrtGetApiBase() returns. */
typedef struct
{
  const LbOrtFunction *(*GetApi) (uint32_t version);
  const char *(*GetVersionString) (void);
} LbOrtApiBase;
