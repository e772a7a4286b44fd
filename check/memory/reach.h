/* Following pointers through C memory, conservatively, to learn what keeps a block. */
#ifndef CHECK_MEMORY_REACH_H
#define CHECK_MEMORY_REACH_H

#include "check/memory/block.h"

#pragma GCC visibility push(hidden)

/* Starts a search in which no block has a holder. It is good until the next call of malloc or free.
 */
void reach_begin(void);

/* The block in use that `address` points into, or null. */
struct malloc_block *reach_block_at(uintptr_t address);

/* Gives `holder`, any nonzero word, to the block that `pointer` leads to unless it has one. */
void reach_pointer(uintptr_t pointer, VALUE holder);

/* The same for each word of a range, with the word's own address as the holder. */
void reach_range(uintptr_t start, uintptr_t end);

/* Passes holders on to all that the blocks reached so far lead to, nearest first. */
void reach_spread(void);

/* The word in the holder's own block that the way to `block` starts at. 0 if there is none. */
uintptr_t reach_first_link(const struct malloc_block *block);

#pragma GCC visibility pop

#endif
