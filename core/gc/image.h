/* A program or shared library as the dynamic loader has mapped it. */
#ifndef CORE_GC_IMAGE_H
#define CORE_GC_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* Valid only during the visit that it is passed to. */
struct image;

typedef void any_function(void);
typedef void range_visitor(uintptr_t start, uintptr_t end);

void images_each(void (*visit)(const struct image *image));

bool image_contains(const struct image *image, uintptr_t address);

/* Visits the data that stays writable once the image is loaded. */
void image_each_static_range(const struct image *image, range_visitor *visit);
void image_each_code_range(const struct image *image, range_visitor *visit);

bool image_imports_prefix(const struct image *image, const char *prefix);

/* Asking also keeps the image loaded for good. */
bool image_defines(const struct image *image, const char *name);

/* Binds each imported function to what `replacement` gives for its name, unless that is null. */
void image_redirect_imports(const struct image *image, any_function *(*replacement)(const char *));

#pragma GCC visibility pop

#endif
