/* Reads the interpreter's options, from its arguments, RUBYOPT and the script's #! line. */
#include "lang/start/options.h"

#include "core/undeclared.h"
#include "gc.h"
#include "re.h"
#include "util.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct options options;

static const char usage[] =
    "  -e CODE        run CODE and no script file; each -e adds a line\n"
    "  -r LIBRARY     require LIBRARY before the script\n"
    "  -I FOLDERS     add to $LOAD_PATH\n"
    "  --stdlib DIR   take the standard library from the Ruby 1.8 source tree DIR\n"
    "  -c             only check the script's syntax\n"
    "  -w             show all warnings; -v also prints the version\n"
    "  -W[LEVEL]      0 for no warnings, 1 for the important ones, 2 for all\n"
    "  -d             set $DEBUG\n"
    "  -KCODE         set $KCODE: e for EUC-JP, s for Shift_JIS, u for UTF-8, n for none\n"
    "  -T[LEVEL]      set $SAFE, to 1 by default\n"
    "  -C FOLDER      change to FOLDER first\n"
    "  -S             look for the script along $RUBYPATH and $PATH\n"
    "  -x[FOLDER]     skip the text before a #! line that names ruby\n"
    "  -s             turn -name and -name=value after the script into globals\n"
    "  -n             run the script for each line of input, which is in $_\n"
    "  -p             the same, and print $_ after each run\n"
    "  -a             with -n or -p, split each line into $F\n"
    "  -FPATTERN      set $;, at which -a splits\n"
    "  -l             chop each line of input, and end each line of output\n"
    "  -0[OCTAL]      set $/ to that byte; 00 reads paragraphs and 0777 whole files\n"
    "  -i[SUFFIX]     edit the input files in place, keeping copies that end in SUFFIX\n"
    "  --version, --copyright, --help\n";

/* The arguments that remain, and the unread part of the current one. */
struct reader {
    char **arguments;
    int count;
    const char *rest;
    const char *allowed; /* the only letters that may be used, or null for all */
};

static const char *take_rest(struct reader *reader) {
    const char *rest = reader->rest;
    reader->rest += strlen(rest);
    return rest;
}

/* The rest of this argument, or else all of the next. */
static const char *take_value(struct reader *reader, const char *complaint) {
    if (*reader->rest == '\0') {
        if (reader->count == 0) {
            rb_raise(rb_eRuntimeError, "%s", complaint);
        }
        reader->rest = *reader->arguments++;
        reader->count--;
    }
    return take_rest(reader);
}

static int take_octal(struct reader *reader, int most_digits, int fallback) {
    int used;
    int value = (int)ruby_scan_oct(reader->rest, most_digits, &used);
    reader->rest += used;
    return used > 0 ? value : fallback;
}

static void change_folder(const char *folder) {
    if (chdir(folder) != 0) {
        rb_fatal("Can't chdir to %s", folder);
    }
}

/* A folder that starts with "./" is fixed now, in case the script changes folder. */
static void add_to_load_path(const char *folders) {
    long first = RARRAY_LEN(rb_load_path);
    ruby_incpush(folders);
    for (long index = first; index < RARRAY_LEN(rb_load_path); index++) {
        VALUE folder = RARRAY_PTR(rb_load_path)[index];
        if (strncmp(RSTRING_PTR(folder), "./", 2) == 0) {
            rb_ary_store(rb_load_path, index, rb_obj_untaint(rb_file_expand_path(folder, Qnil)));
        }
    }
}

static void refuse_after_taint_option(int letter) {
    if (options.safe_level > 0) {
        rb_raise(rb_eSecurityError, "no -%c allowed in tainted mode", letter);
    }
}

static void add_one_liner(const char *code) {
    refuse_after_taint_option('e');
    if (options.one_liner == 0) {
        options.one_liner = rb_str_new(NULL, 0);
    }
    rb_str_cat2(rb_str_cat2(options.one_liner, code), "\n");
}

static void set_record_separator(struct reader *reader) {
    int code = take_octal(reader, 3, -1);
    char byte = (char)(code < 0 ? 0 : code);
    VALUE separator = code == 0 ? rb_str_new2("\n\n") : rb_str_new(&byte, 1);
    rb_gv_set("$/", code > 0377 ? Qnil : separator);
}

static void set_character_code(struct reader *reader) {
    char code[] = {*reader->rest, '\0'};
    if (code[0] != '\0') {
        reader->rest++;
        rb_set_kcode(code);
    }
}

static void set_warning_level(int level) {
    ruby_verbose = level == 0 ? Qnil : boolean(level > 1);
}

static void show_version(void) {
    if (!options.has_shown_version) {
        ruby_show_version();
    }
    options.has_shown_version = true;
}

static _Noreturn void show_usage(void) {
    printf("Usage: %s [OPTION...] [--] [SCRIPT] [ARGUMENT...]\n%s", StringValueCStr(rb_argv0),
           usage);
    rb_exit(0);
}

static bool read_flag(int letter) {
    switch (letter) {
    case 'a':
        options.splits_lines = Qtrue;
        return true;
    case 'c':
        options.only_checks_syntax = true;
        return true;
    case 'd':
        ruby_debug = Qtrue;
        ruby_verbose = Qtrue;
        return true;
    case 'h':
        show_usage();
    case 'l':
        options.chops_lines = Qtrue;
        rb_gv_set("$\\", rb_gv_get("$/"));
        return true;
    case 'n':
    case 'p':
        options.loops_over_lines = true;
        options.prints_lines = boolean(letter == 'p' || RTEST(options.prints_lines));
        return true;
    case 's':
        options.sets_switch_globals = true;
        return true;
    case 'S':
        options.searches_for_script = true;
        return true;
    case 'v':
        show_version();
        ruby_verbose = Qtrue;
        return true;
    case 'w':
        ruby_verbose = Qtrue;
        return true;
    default:
        return letter == 'y' || letter == '\r';
    }
}

static void read_option_with_value(struct reader *reader, int letter) {
    switch (letter) {
    case '0':
        set_record_separator(reader);
        break;
    case 'C':
    case 'X':
        change_folder(take_value(reader, "Can't chdir"));
        break;
    case 'e':
        add_one_liner(take_value(reader, "no code specified for -e"));
        break;
    case 'F':
        rb_gv_set("$;", rb_reg_regcomp(rb_str_new2(take_rest(reader))));
        break;
    case 'i':
        rb_gv_set("$-i", rb_str_new2(take_rest(reader)));
        break;
    case 'I':
        add_to_load_path(take_value(reader, "no folder specified for -I"));
        break;
    case 'K':
        set_character_code(reader);
        break;
    case 'r':
        refuse_after_taint_option(letter);
        rb_ary_push(options.libraries,
                    rb_str_new2(take_value(reader, "no library specified for -r")));
        break;
    case 'T':
        options.safe_level = take_octal(reader, 2, 1);
        break;
    case 'W':
        set_warning_level(take_octal(reader, 1, 2));
        break;
    case 'x':
        options.skips_to_shebang = true;
        if (*reader->rest != '\0') {
            change_folder(take_rest(reader));
        }
        break;
    default:
        rb_raise(rb_eRuntimeError, "invalid option -%c  (-h will show valid options)", letter);
    }
}

static void set_standard_library(const char *folder) {
    VALUE path = rb_file_expand_path(rb_str_new2(folder), Qnil);
    ruby_setenv("RBSHIM_STDLIB", StringValueCStr(path));
}

static void read_long_option(struct reader *reader) {
    static const char stdlib_prefix[] = "stdlib=";
    const char *name = take_rest(reader);
    if (strcmp(name, "version") == 0) {
        show_version();
        rb_exit(0);
    } else if (strcmp(name, "copyright") == 0) {
        ruby_show_copyright();
        rb_exit(0);
    } else if (strcmp(name, "help") == 0) {
        show_usage();
    } else if (strcmp(name, "debug") == 0) {
        read_flag('d');
    } else if (strcmp(name, "verbose") == 0) {
        options.has_shown_version = true;
        read_flag('w');
    } else if (strcmp(name, "stdlib") == 0) {
        set_standard_library(take_value(reader, "no folder specified for --stdlib"));
    } else if (strncmp(name, stdlib_prefix, strlen(stdlib_prefix)) == 0) {
        set_standard_library(name + strlen(stdlib_prefix));
    } else if (strcmp(name, "yydebug") != 0) {
        rb_raise(rb_eRuntimeError, "invalid option --%s  (-h will show valid options)", name);
    }
}

static void read_letters(struct reader *reader) {
    while (*reader->rest != '\0') {
        int letter = (unsigned char)*reader->rest++;
        if (reader->allowed != NULL && strchr(reader->allowed, letter) == NULL) {
            rb_raise(rb_eRuntimeError, "illegal switch in RUBYOPT: -%c", letter);
        }
        if (letter == '-') {
            read_long_option(reader);
        } else if (!read_flag(letter)) {
            read_option_with_value(reader, letter);
        }
    }
}

static void read_arguments(struct reader *reader) {
    while (reader->count > 0 && reader->arguments[0][0] == '-' && reader->arguments[0][1] != '\0') {
        reader->rest = *reader->arguments++ + 1;
        reader->count--;
        if (strcmp(reader->rest, "-") == 0) {
            return;
        }
        read_letters(reader);
    }
}

int options_read(int argc, char **argv) {
    struct reader reader = {.arguments = argv, .count = argc};
    read_arguments(&reader);
    return argc - reader.count;
}

/* The words of `text`. They and the list of them are in buffers that the stack keeps alive. */
static struct reader reader_of_words(const char *text) {
    static const char blanks[] = " \t\r\n";
    size_t size = strlen(text) + 1;
    char *copy = memcpy(gc_buffer_new(size), text, size);
    struct reader reader = {.arguments = gc_buffer_new(size * sizeof(char *))};
    char *state = NULL;
    for (char *word = strtok_r(copy, blanks, &state); word != NULL;
         word = strtok_r(NULL, blanks, &state)) {
        reader.arguments[reader.count++] = word;
    }
    return reader;
}

/* The dash is optional here, so that RUBYOPT=rubygems is `-r ubygems`. */
void options_read_environment(const char *text) {
    struct reader reader = reader_of_words(text);
    reader.allowed = "dIKrTvwW";
    while (reader.count > 0) {
        const char *word = *reader.arguments++;
        reader.count--;
        reader.rest = word + (word[0] == '-');
        read_letters(&reader);
    }
}

void options_read_shebang(const char *text) {
    struct reader reader = reader_of_words(text);
    read_arguments(&reader);
}

static void set_switch_global(const char *text) {
    size_t length = strcspn(text, "=");
    VALUE name = rb_str_cat(rb_str_new2("$"), text, (long)length);
    for (char *byte = RSTRING_PTR(name) + 1; *byte != '\0'; byte++) {
        if (*byte == '-') {
            *byte = '_';
        } else if (*byte != '_' && !ISALNUM(*byte)) {
            rb_raise(rb_eNameError, "invalid name for global variable - -%.*s", (int)length, text);
        }
    }
    VALUE value = text[length] == '=' ? rb_tainted_str_new2(text + length + 1) : Qtrue;
    rb_gv_set(RSTRING_PTR(name), value);
}

void options_take_switches(void) {
    while (options.sets_switch_globals && RARRAY_LEN(rb_argv) > 0) {
        VALUE argument = RARRAY_PTR(rb_argv)[0];
        const char *text = StringValueCStr(argument);
        if (text[0] != '-' || text[1] == '\0') {
            break;
        }
        rb_ary_shift(rb_argv);
        if (strcmp(text, "--") == 0) {
            break;
        }
        set_switch_global(text + 1);
    }
    options.sets_switch_globals = false;
}

void options_init(void) {
    rb_global_variable(&options.one_liner);
    rb_global_variable(&options.libraries);
    options.libraries = rb_ary_new();
    rb_define_readonly_variable("$-a", &options.splits_lines);
    rb_define_readonly_variable("$-l", &options.chops_lines);
    rb_define_readonly_variable("$-p", &options.prints_lines);
}
