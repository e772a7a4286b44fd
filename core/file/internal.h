/* What the files of core/file share among themselves. */
#ifndef CORE_FILE_INTERNAL_H
#define CORE_FILE_INTERNAL_H

#include "core/file/file.h"

#include <dirent.h>
#include <sys/stat.h>

#pragma GCC visibility push(hidden)

/* File::FNM_*, which differ from the C library's numbers. */
enum match_flag {
    MATCH_NO_ESCAPE = 1,
    MATCH_PATHNAME = 2,
    MATCH_DOT = 4,
    MATCH_CASEFOLD = 8,
};

/* Whether a shell pattern, without braces, matches the whole of `text`. */
bool pattern_matches(const char *pattern, const char *text, int flags);

/* opendir, with a second try if descriptors have run out. */
DIR *directory_open(const char *path);

/* The status of an IO or of a named file. False, with errno set, if there is none. */
bool status_read(VALUE file, struct stat *status);

/* The same, raising instead. */
struct stat status_require(VALUE file);

/* The questions that File::Stat and FileTest both answer, and both from the status alone. */
#define STATUS_QUESTIONS(X)                                                                        \
    X("blockdev?", block_device, S_ISBLK(status->st_mode))                                         \
    X("chardev?", character_device, S_ISCHR(status->st_mode))                                      \
    X("directory?", directory, S_ISDIR(status->st_mode))                                           \
    X("file?", regular, S_ISREG(status->st_mode))                                                  \
    X("pipe?", pipe, S_ISFIFO(status->st_mode))                                                    \
    X("socket?", socket, S_ISSOCK(status->st_mode))                                                \
    X("setuid?", setuid, (status->st_mode & S_ISUID))                                              \
    X("setgid?", setgid, (status->st_mode & S_ISGID))                                              \
    X("sticky?", sticky, (status->st_mode & S_ISVTX))                                              \
    X("owned?", owned, status->st_uid == geteuid())                                                \
    X("grpowned?", group_owned, status->st_gid == getegid() || group_member(status->st_gid))       \
    X("zero?", empty, status->st_size == 0)

/* Each defines the methods of its file. */
void file_path_init(void);
void file_status_init(void);
void file_questions_init(void);
void file_change_init(void);
void file_match_init(void);
void directory_init(void);
void glob_init(void);

#pragma GCC visibility pop

#endif
