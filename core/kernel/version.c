/* The version, as C variables and as constants. Scripts parse these, so they are 1.8.7's. */
#include "version.h"

#include "core/kernel/kernel.h"

const char ruby_version[] = RUBY_VERSION;
const char ruby_release_date[] = RUBY_RELEASE_DATE;
const char ruby_platform[] = RUBY_PLATFORM;
const int ruby_patchlevel = RUBY_PATCHLEVEL;
const char *ruby_description =
    "ruby " RUBY_VERSION " (" RUBY_RELEASE_DATE " patchlevel 374) [" RUBY_PLATFORM "]";
const char *ruby_copyright = "rbshim - an independent runtime for Ruby 1.8 extensions";

void ruby_show_version(void) {
    puts(ruby_description);
    fflush(stdout);
}

void ruby_show_copyright(void) {
    puts(ruby_copyright);
    exit(EXIT_SUCCESS);
}

static VALUE text_define(const char *name, const char *text) {
    VALUE string = rb_obj_freeze(rb_str_new2(text));
    rb_define_global_const(name, string);
    return string;
}

void version_init(void) {
    rb_define_global_const("VERSION", text_define("RUBY_VERSION", ruby_version));
    rb_define_global_const("RELEASE_DATE", text_define("RUBY_RELEASE_DATE", ruby_release_date));
    rb_define_global_const("PLATFORM", text_define("RUBY_PLATFORM", ruby_platform));
    rb_define_global_const("RUBY_PATCHLEVEL", INT2FIX(ruby_patchlevel));
    text_define("RUBY_DESCRIPTION", ruby_description);
    text_define("RUBY_COPYRIGHT", ruby_copyright);
}
