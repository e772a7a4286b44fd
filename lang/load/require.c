/* Kernel#require: loads each feature once, even when threads ask for it together.
 *
 * As in 1.8, a feature is known by its name as it was written, with its extension, and not by the
 * file that it led to. */
#include "core/hash/hash.h"
#include "core/home.h"
#include "core/string/string.h"
#include "core/variable/variable.h"
#include "lang/load/load.h"

#include <string.h>
#include <unistd.h>

static const char ruby_extension[] = ".rb";
static const char library_extension[] = ".so";

static VALUE features; /* $" */
static VALUE loaders;  /* a Hash from each feature that is being loaded to its Thread */
static VALUE awaited;  /* a Hash from each waiting Thread to the feature that it waits for */

/* A name, split into its stem and the extensions that it allows. */
struct request {
    VALUE stem;
    bool allows_ruby;
    bool allows_library;
};

static bool ends_with(VALUE name, const char *ending) {
    long length = (long)strlen(ending);
    return RSTRING_LEN(name) > length &&
           memcmp(RSTRING_END(name) - length, ending, (size_t)length) == 0;
}

static VALUE without_last(VALUE name, const char *ending) {
    return rb_str_new(RSTRING_PTR(name), RSTRING_LEN(name) - (long)strlen(ending));
}

static struct request request_for(VALUE name) {
    if (ends_with(name, ruby_extension)) {
        return (struct request){without_last(name, ruby_extension), true, false};
    }
    if (ends_with(name, library_extension) || ends_with(name, ".o")) {
        const char *ending = ends_with(name, ".o") ? ".o" : library_extension;
        return (struct request){without_last(name, ending), false, true};
    }
    return (struct request){name, true, true};
}

static VALUE feature_name(VALUE stem, const char *extension) {
    return rb_str_cat2(rb_str_new(RSTRING_PTR(stem), RSTRING_LEN(stem)), extension);
}

static bool is_listed(VALUE feature) {
    for (long index = 0; index < RARRAY_LEN(features); index++) {
        VALUE entry = RARRAY_PTR(features)[index];
        if (string_equal(has_type(entry, T_STRING) ? entry : rb_str_to_str(entry), feature)) {
            return true;
        }
    }
    return false;
}

static bool is_listed_or_loading(VALUE feature) {
    return is_listed(feature) || hash_get(loaders, feature) != Qundef;
}

int rb_provided(const char *feature) {
    VALUE name = rb_str_new2(feature);
    struct request request = request_for(name);
    return is_listed(name) ||
           (request.allows_ruby &&
            is_listed_or_loading(feature_name(request.stem, ruby_extension))) ||
           (request.allows_library &&
            is_listed_or_loading(feature_name(request.stem, library_extension)));
}

void rb_provide(const char *feature) {
    rb_ary_push(features, rb_str_new2(feature));
}

/* The living thread that is loading a feature, or Qundef. */
static VALUE loader_of(VALUE feature) {
    VALUE thread = hash_get(loaders, feature);
    return thread != Qundef && RTEST(rb_funcall(thread, INTERN("alive?"), 0)) ? thread : Qundef;
}

/* Whether the feature's loader is this thread, or waits for it through any chain of others. */
static bool would_wait_for_itself(VALUE feature) {
    for (long steps = RHASH_SIZE(awaited); feature != Qundef && steps >= 0; steps--) {
        VALUE thread = hash_get(loaders, feature);
        if (thread == rb_thread_current()) {
            return true;
        }
        feature = thread != Qundef ? hash_get(awaited, thread) : Qundef;
    }
    return false;
}

static VALUE wait_for_loader(VALUE feature) {
    while (loader_of(feature) != Qundef) {
        rb_thread_polling();
    }
    return Qnil;
}

static VALUE stop_waiting(VALUE thread) {
    return hash_remove(awaited, thread);
}

/* Answers whether this thread is now the one to load the feature. */
static bool claim(VALUE feature) {
    VALUE thread = rb_thread_current();
    while (loader_of(feature) != Qundef) {
        if (would_wait_for_itself(feature)) {
            return false;
        }
        hash_put(awaited, thread, feature);
        rb_ensure(wait_for_loader, feature, stop_waiting, thread);
    }
    if (is_listed(feature)) {
        return false;
    }
    hash_put(loaders, feature, thread);
    return true;
}

struct loading {
    VALUE feature;
    VALUE path;
    int safe_level;
};

static VALUE load_claimed(VALUE data) {
    const struct loading *loading = (const struct loading *)data;
    ruby_safe_level = 0;
    if (ends_with(loading->feature, ruby_extension)) {
        load_file(loading->path, false);
    } else {
        library_load(loading->path);
    }
    if (!is_listed(loading->feature)) {
        rb_ary_push(features, rb_str_dup(loading->feature));
    }
    return Qtrue;
}

static VALUE release_claim(VALUE data) {
    const struct loading *loading = (const struct loading *)data;
    ruby_safe_level = loading->safe_level;
    return hash_remove(loaders, loading->feature);
}

/* In 1.8 the __FILE__ of a file from a relative folder such as "lib" starts with "./lib". */
static VALUE load_feature(VALUE feature, VALUE path) {
    if (!load_path_is_bypassed(StringValueCStr(path))) {
        path = rb_str_append(rb_str_new2("./"), path);
    }
    struct loading loading = {feature, path, ruby_safe_level};
    if (!claim(feature)) {
        return Qfalse;
    }
    return rb_ensure(load_claimed, (VALUE)&loading, release_claim, (VALUE)&loading);
}

/* What `require` answers, or Qundef if there is no such feature. A loaded library does not stand
 * in for the Ruby file of the same name, which is often its other half. */
static VALUE try_requiring(VALUE name) {
    struct request request = request_for(name);
    if (request.allows_ruby && is_listed(feature_name(request.stem, ruby_extension))) {
        return Qfalse;
    }
    bool has_library =
        request.allows_library && is_listed(feature_name(request.stem, library_extension));

    const char *extensions[3] = {NULL};
    int count = 0;
    if (request.allows_ruby) {
        extensions[count++] = ruby_extension;
    }
    if (request.allows_library && !has_library) {
        extensions[count++] = library_extension;
    }
    int matched;
    VALUE path = load_path_search(request.stem, extensions, &matched);
    if (path != 0) {
        return load_feature(feature_name(request.stem, extensions[matched]), path);
    }
    return has_library || is_listed(name) ? Qfalse : Qundef;
}

/* Rbshim.missing_feature(name) answers true if it has made the feature available, a String of
 * advice for the LoadError, or nil. Its file is loaded on the first miss. */
static VALUE consult_about_missing(VALUE name) {
    static enum {
        UNLOADED,
        UNAVAILABLE,
        READY
    } helper = UNLOADED;
    if (ruby_safe_level > 0) {
        return Qnil;
    }
    if (helper == UNLOADED) {
        helper = UNAVAILABLE;
        VALUE path = rbshim_home_path("lib/rbshim/missing_feature.rb");
        if (access(StringValueCStr(path), R_OK) == 0) {
            load_file(path, false);
            helper = READY;
        }
    }
    return helper == READY ? rb_funcall(rb_path2class("Rbshim"), INTERN("missing_feature"), 1, name)
                           : Qnil;
}

VALUE rb_f_require(VALUE self, VALUE feature) {
    (void)self;
    VALUE name = load_path_name(feature);
    VALUE result = try_requiring(name);
    VALUE advice = result == Qundef ? consult_about_missing(name) : Qnil;
    if (advice == Qtrue) {
        result = try_requiring(name);
    }
    if (result != Qundef) {
        return result;
    }
    VALUE message = rb_str_append(rb_str_new2("no such file to load -- "), name);
    if (has_type(advice, T_STRING)) {
        rb_str_append(message, advice);
    }
    rb_exc_raise(rb_exc_new3(rb_eLoadError, message));
}

VALUE rb_require(const char *feature) {
    return rb_f_require(Qnil, rb_str_new2(feature));
}

static VALUE require_name(VALUE feature) {
    return rb_f_require(Qnil, feature);
}

static VALUE restore_safe_level(VALUE level) {
    ruby_safe_level = FIX2INT(level);
    return Qnil;
}

VALUE rb_require_safe(VALUE feature, int safe_level) {
    VALUE outer_level = INT2FIX(ruby_safe_level);
    ruby_safe_level = safe_level;
    return rb_ensure(require_name, feature, restore_safe_level, outer_level);
}

void require_init(void) {
    static const struct method_definition methods[] = {
        MODULE_FUNCTION("require", rb_f_require),
    };

    rb_define_readonly_variable("$\"", &features);
    rb_define_readonly_variable("$LOADED_FEATURES", &features);
    rb_global_variable(&loaders);
    rb_global_variable(&awaited);
    features = rb_ary_new();
    loaders = hash_new(0);
    awaited = hash_new(0);

    METHODS_DEFINE(rb_mKernel, methods);
    autoload_hooks = (struct autoload_hooks){rb_require_safe, rb_provided};
    rb_provide("enumerator.so");
}
