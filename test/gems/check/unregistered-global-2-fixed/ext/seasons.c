#include "ruby.h"

static VALUE season_name(VALUE self, VALUE month)
{
    static const char *spellings[] = { "winter", "spring", "summer", "autumn" };
    static VALUE names[4];
    int i = NUM2UINT(month) / 3 % 4;

    if (!names[i]) {
        rb_global_variable(&names[i]);
        names[i] = rb_obj_freeze(rb_str_new2(spellings[i]));
    }
    return names[i];
}

void Init_seasons(void)
{
    rb_define_module_function(rb_define_module("Seasons"), "of", season_name, 1);
}
