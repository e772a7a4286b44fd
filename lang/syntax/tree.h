/* The syntax tree: plain C data that needs no Ruby runtime.
 *
 * Everything in a tree lives in the tree's arena and is freed with it. Local variables are
 * resolved while parsing: a reference names a slot, and how many scopes out that slot is. */
#ifndef LANG_SYNTAX_TREE_H
#define LANG_SYNTAX_TREE_H

#include "lang/syntax/arena.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* What the host's `intern` gave for a name. Zero is no name. */
typedef unsigned long name_id;

/* Bytes that may include zeros, followed by one more zero. */
struct bytes {
    const char *start;
    size_t length;
};

/* The comment on each kind names the member of the node's union that it uses. */
enum node_kind {
    NODE_NIL,
    NODE_TRUE,
    NODE_FALSE,
    NODE_SELF,
    NODE_INTEGER,       /* number */
    NODE_FLOAT,         /* number */
    NODE_STRING,        /* text */
    NODE_SYMBOL,        /* name */
    NODE_INTERPOLATION, /* parts */
    NODE_BACKQUOTE,     /* parts */
    NODE_QUOTED_SYMBOL, /* parts */
    NODE_REGEXP,        /* parts */
    NODE_ARRAY,         /* values */
    NODE_HASH,          /* list: keys and values in turn */
    NODE_RANGE,         /* pair */
    NODE_SPLAT_VALUE,   /* values: nil for none, the value for one, else an Array */

    NODE_LOCAL,             /* local */
    NODE_INSTANCE_VARIABLE, /* name */
    NODE_CLASS_VARIABLE,    /* name */
    NODE_GLOBAL,            /* name */
    NODE_CONSTANT,          /* constant, without an owner */
    NODE_SCOPED_CONSTANT,   /* constant; `::Name` has no owner */
    NODE_MATCH_GROUP,       /* group: the number in $1 */
    NODE_MATCH_PART,        /* group: the character in $&, $`, $' or $+ */

    NODE_TARGETS,         /* values: the left side of a multiple assignment */
    NODE_ASSIGN,          /* assign */
    NODE_OPERATOR_ASSIGN, /* assign */
    NODE_AND_ASSIGN,      /* assign */
    NODE_OR_ASSIGN,       /* assign */

    NODE_CALL,       /* call; as a target, its name still lacks the `=` */
    NODE_SUPER,      /* call */
    NODE_BARE_SUPER, /* call */
    NODE_YIELD,      /* call */
    NODE_BLOCK,      /* scope */
    NODE_BLOCK_PASS, /* operand */

    NODE_SEQUENCE,        /* list */
    NODE_AND,             /* pair */
    NODE_OR,              /* pair */
    NODE_NOT,             /* operand */
    NODE_DEFINED,         /* operand */
    NODE_MATCH_LAST_LINE, /* operand: a Regexp literal used as a condition */
    NODE_FLIP_FLOP,       /* pair */
    NODE_IF,              /* branch */
    NODE_WHILE,           /* loop */
    NODE_CASE,            /* choice: the head is the subject, or NULL */
    NODE_WHEN,            /* clause */
    NODE_BEGIN,           /* operand */
    NODE_RESCUE,          /* choice: the head is the guarded body */
    NODE_RESCUE_CLAUSE,   /* clause */
    NODE_ENSURE,          /* pair */
    NODE_RETURN,          /* jump */
    NODE_BREAK,           /* jump */
    NODE_NEXT,            /* jump */
    NODE_REDO,            /* jump */
    NODE_RETRY,           /* jump */

    NODE_DEF,             /* definition: the subject is the singleton, or NULL */
    NODE_CLASS,           /* definition: the subject is the constant */
    NODE_MODULE,          /* definition: the subject is the constant */
    NODE_SINGLETON_CLASS, /* definition */
    NODE_ALIAS,           /* pair: the new and the old symbol */
    NODE_GLOBAL_ALIAS,    /* pair: the new and the old global */
    NODE_UNDEF,           /* list of symbols */
    NODE_AT_START,        /* scope: BEGIN { } */
    NODE_AT_EXIT,         /* operand: the block of END { } */
    NODE_KIND_COUNT
};

enum node_flag {
    NODE_PARENTHESIZED = 1 << 0,
    NODE_DEEP = 1 << 1,       /* so far down the tree that a walker should check its stack */
    NODE_NEGATIVE = 1 << 2,   /* number */
    NODE_EXCLUSIVE = 1 << 3,  /* range or flip-flop with three dots */
    NODE_BARE = 1 << 4,       /* call with neither parentheses, arguments nor a block */
    NODE_INDEX = 1 << 5,      /* call written with brackets */
    NODE_COMMAND = 1 << 6,    /* call whose arguments have no parentheses */
    NODE_UNTIL = 1 << 7,      /* loop */
    NODE_BODY_FIRST = 1 << 8, /* loop */
    NODE_HAS_REST = 1 << 9,   /* targets with a `*`, named or not */
    NODE_HOST_FLAG = 1 << 10  /* this bit and those above are for whoever runs the tree */
};

/* The letters after a Regexp literal, with the values that Regexp#options uses. */
enum regexp_option {
    REGEXP_IGNORE_CASE = 1,
    REGEXP_EXTENDED = 2,
    REGEXP_MULTILINE = 4,
    REGEXP_CODE_NONE = 16,
    REGEXP_CODE_EUC = 32,
    REGEXP_CODE_SJIS = 48,
    REGEXP_CODE_UTF8 = 64,
    REGEXP_CODE_MASK = 112,
    REGEXP_ONCE = 128
};

struct node;
struct activation;
struct routine;

typedef unsigned long node_runner(struct node *node, struct activation *activation);

struct node_list {
    struct node **items;
    int count;
};

/* `a, b, *c`: in 1.8 a splat can only come last. */
struct value_list {
    struct node_list list;
    struct node *splat;
};

enum scope_kind {
    SCOPE_PROGRAM,
    SCOPE_CLASS, /* the body of a class, a module or BEGIN */
    SCOPE_METHOD,
    SCOPE_EVAL,  /* sees the variables that the host's `find_outer` knows */
    SCOPE_BLOCK, /* sees its parent's variables */
    SCOPE_SHARED /* the body of `for` or END: a block whose variables all belong to its parent */
};

enum {
    NO_SLOT = -1
};

/* A method's required parameters are its first slots. */
struct method_parameters {
    int required;
    struct node_list optional; /* an assignment of the default value for each */
    int rest_slot;             /* followed by a hidden slot, for whether any arguments went to it */
    int block_slot;
};

struct block_parameters {
    struct node *target; /* NULL if none is written; `||` is an empty NODE_TARGETS */
    struct node *block_target;
};

struct lexical_scope {
    enum scope_kind kind;
    int line;
    struct tree *tree;
    struct lexical_scope *parent; /* the scope whose variables are visible here, or NULL */
    struct node *body;
    struct method_parameters method;
    struct block_parameters block;

    name_id *names; /* of each slot; zero for a slot that the program cannot name */
    int slot_count;
    int *slot_index; /* a hash table over `names`, in scopes that have many */
    size_t slot_index_size;

    struct node_list jumps; /* every jump written directly in this scope */
    bool has_inner_return;  /* a block in this method, at any depth, contains `return` */
    /* Code that is parsed apart from this scope may jump out through it: it calls something
     * named like eval or binding, here or in a block, or holds a class body that has a jump. */
    bool has_unseen_jumps;
};

struct node {
    /* These are for whoever runs the tree. `run` starts as the host's `first_run`, and the others
     * as zero. */
    node_runner *run;
    node_runner *inner_run;
    union {
        unsigned long value;
        void *state;
    };
    struct node *first_argument;
    union {
        unsigned long literal;
        const struct routine *routine;
    };
    int operand_slot;

    uint16_t kind;
    uint16_t flags;
    int line;
    uint32_t offset; /* of the node's first byte in the source */
    union {
        struct bytes text;
        name_id name;
        int group;
        struct node *operand;
        struct node_list list;
        struct value_list values;
        struct lexical_scope *scope;
        struct {
            const char *digits; /* with no sign, prefix or underscore */
            int base;
        } number;
        struct {
            struct node_list list;
            int options;
        } parts;
        struct {
            int slot;
            int depth;
            name_id name;
        } local;
        struct {
            name_id name;
            struct node *owner;
        } constant;
        struct {
            struct node *left;
            struct node *right;
            struct node *memory; /* the local that holds a flip-flop's state */
        } pair;
        struct {
            struct node *target;
            struct node *value;
            name_id operator_name;
        } assign;
        struct {
            struct node *receiver; /* NULL for a call to self that may be private */
            name_id name;
            struct value_list arguments;
            struct node *block; /* NODE_BLOCK, NODE_BLOCK_PASS or NULL */
        } call;
        struct {
            struct node *condition;
            struct node *then;
            struct node *otherwise;
        } branch;
        struct {
            struct node *condition;
            struct node *body;
        } loop;
        struct {
            struct node *head;
            struct node_list clauses;
            struct node *otherwise; /* NULL without `else` */
        } choice;
        struct {
            struct value_list tests;
            struct node *target; /* of `rescue => target`, or NULL */
            struct node *body;
        } clause;
        struct {
            struct node *value;  /* NULL if none is written */
            struct node *target; /* the enclosing loop or, for retry, rescue in the same scope */
        } jump;
        struct {
            struct lexical_scope *scope;
            name_id name;
            struct node *subject;
            struct node *superclass;
        } definition;
    };
};

struct tree {
    struct arena arena;
    struct lexical_scope *program;
    struct node_list at_start;   /* the BEGIN blocks, which run before the program */
    struct node_list regexps;    /* the Regexp literals that have no interpolation */
    struct node_list statements; /* every statement, and the body of every method and class: */
    struct node_list bodies;     /* what a tracer needs, in no order */
    bool has_data;               /* the source has an __END__ line */
    size_t data_offset;          /* of the byte after that line */
};

/* The slot of `name` in `scope` itself, or NO_SLOT. */
int scope_find_slot(const struct lexical_scope *scope, name_id name);

#pragma GCC visibility pop

#endif
