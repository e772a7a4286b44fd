/* The methods that take sets of bytes such as "a-z" or "^aeiou": tr, delete, squeeze and count. */
#include "core/string/internal.h"

enum {
    BYTE_VALUES = UCHAR_MAX + 1,
    NO_BYTE = -1
};

/* Spells out the ranges of a set, a byte at a time. */
struct speller {
    const unsigned char *next;
    const unsigned char *end;
    int byte; /* the latest one read, which outlasts the end */
    int range_end;
};

static struct speller speller_of(VALUE set) {
    const unsigned char *bytes = (const unsigned char *)string_bytes(set);
    return (struct speller){bytes, bytes + RSTRING_LEN(set), 0, 0};
}

/* A "^" with nothing after it is just a byte. */
static bool speller_skip_caret(struct speller *speller) {
    bool negated = speller->end - speller->next > 1 && *speller->next == '^';
    speller->next += negated;
    return negated;
}

static int speller_next(struct speller *speller) {
    if (speller->byte < speller->range_end) {
        return ++speller->byte;
    }
    while (speller->next < speller->end) {
        if (*speller->next == '\\' && speller->end - speller->next > 1) {
            speller->next++;
        }
        speller->byte = speller->range_end = *speller->next++;
        if (speller->end - speller->next > 1 && *speller->next == '-') {
            speller->range_end = speller->next[1];
            speller->next += 2;
        }
        /* A range that runs backward is empty. */
        if (speller->byte <= speller->range_end) {
            return speller->byte;
        }
    }
    return NO_BYTE;
}

/* The bytes that are in all of the sets. */
static void intersect_sets(bool members[BYTE_VALUES], int count, const VALUE *sets) {
    memset(members, true, BYTE_VALUES);
    for (int i = 0; i < count; i++) {
        struct speller speller = speller_of(string_from(sets[i]));
        bool negated = speller_skip_caret(&speller);
        bool listed[BYTE_VALUES] = {false};
        for (int byte = speller_next(&speller); byte != NO_BYTE; byte = speller_next(&speller)) {
            listed[byte] = true;
        }
        for (int byte = 0; byte < BYTE_VALUES; byte++) {
            members[byte] &= listed[byte] != negated;
        }
    }
}

static void require_a_set(int argc) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
}

VALUE string_count(int argc, VALUE *argv, VALUE self) {
    require_a_set(argc);
    bool members[BYTE_VALUES];
    intersect_sets(members, argc, argv);
    long count = 0;
    for (long i = 0; i < RSTRING_LEN(self); i++) {
        count += members[(unsigned char)RSTRING_PTR(self)[i]];
    }
    return LONG2NUM(count);
}

static VALUE remove_members(int argc, const VALUE *argv, VALUE self, bool only_repeats) {
    bool members[BYTE_VALUES];
    intersect_sets(members, argc, argv);
    rb_str_modify(self);
    unsigned char *bytes = (unsigned char *)RSTRING_PTR(self);
    long length = RSTRING_LEN(self);
    long kept = 0;
    for (long i = 0; i < length; i++) {
        bool is_repeat = kept > 0 && bytes[kept - 1] == bytes[i];
        if (!members[bytes[i]] || (only_repeats && !is_repeat)) {
            bytes[kept++] = bytes[i];
        }
    }
    if (kept == length) {
        return Qnil;
    }
    rb_str_set_len(self, kept);
    return self;
}

VALUE string_delete_bang(int argc, VALUE *argv, VALUE self) {
    require_a_set(argc);
    return remove_members(argc, argv, self, false);
}

VALUE string_delete(int argc, VALUE *argv, VALUE self) {
    VALUE copy = string_copy(self);
    string_delete_bang(argc, argv, copy);
    return copy;
}

VALUE string_squeeze_bang(int argc, VALUE *argv, VALUE self) {
    return remove_members(argc, argv, self, true);
}

VALUE string_squeeze(int argc, VALUE *argv, VALUE self) {
    VALUE copy = string_copy(self);
    string_squeeze_bang(argc, argv, copy);
    return copy;
}

/* What each byte becomes, or NO_BYTE. The last byte of `to` stands in for those that it lacks. */
static void build_mapping(int mapping[BYTE_VALUES], VALUE from, VALUE to) {
    struct speller sources = speller_of(from);
    struct speller targets = speller_of(to);
    bool negated = speller_skip_caret(&sources);
    while (negated && speller_next(&targets) != NO_BYTE) {
    }
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        mapping[byte] = negated ? targets.byte : NO_BYTE;
    }
    for (int byte = speller_next(&sources); byte != NO_BYTE; byte = speller_next(&sources)) {
        speller_next(&targets);
        mapping[byte] = negated ? NO_BYTE : targets.byte;
    }
}

static VALUE translate(VALUE self, VALUE from, VALUE to, bool squeeze) {
    from = string_from(from);
    to = string_from(to);
    if (RSTRING_LEN(self) == 0) {
        return Qnil;
    }
    if (RSTRING_LEN(to) == 0) {
        return remove_members(1, &from, self, false);
    }
    int mapping[BYTE_VALUES];
    build_mapping(mapping, from, to);
    rb_str_modify(self);

    unsigned char *bytes = (unsigned char *)RSTRING_PTR(self);
    long kept = 0;
    int previous = NO_BYTE;
    bool changed = false;
    for (long i = 0, length = RSTRING_LEN(self); i < length; i++) {
        int target = mapping[bytes[i]];
        if (target == NO_BYTE) {
            bytes[kept++] = bytes[i];
        } else if (!squeeze || target != previous) {
            bytes[kept++] = (unsigned char)target;
            changed = true;
        }
        previous = target;
    }
    if (kept < RSTRING_LEN(self)) {
        rb_str_set_len(self, kept);
    }
    return changed ? self : Qnil;
}

VALUE string_tr_bang(VALUE self, VALUE from, VALUE to) {
    return translate(self, from, to, false);
}

VALUE string_tr_s_bang(VALUE self, VALUE from, VALUE to) {
    return translate(self, from, to, true);
}

VALUE string_tr(VALUE self, VALUE from, VALUE to) {
    VALUE copy = string_copy(self);
    string_tr_bang(copy, from, to);
    return copy;
}

VALUE string_tr_s(VALUE self, VALUE from, VALUE to) {
    VALUE copy = string_copy(self);
    string_tr_s_bang(copy, from, to);
    return copy;
}
