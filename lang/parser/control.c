/* Parses branches, loops, jumps and the clauses that handle exceptions. */
#include "lang/parser/parser.h"

static void parse_then(struct parser *parser) {
    if (at(parser, TOKEN_COLON)) {
        note_legacy_token(parser, LEGACY_COLON_FOR_THEN);
        advance(parser);
    } else if (at_terminator(parser)) {
        advance(parser);
        consume(parser, KEYWORD_THEN);
    } else {
        expect(parser, KEYWORD_THEN, "'then', ';' or end of line");
    }
}

static struct node *parse_else(struct parser *parser) {
    return consume(parser, KEYWORD_ELSE) ? parse_statements(parser) : NULL;
}

struct node *parse_if(struct parser *parser) {
    int chain_length = parser->chain_length;
    bool is_unless = at(parser, KEYWORD_UNLESS);
    struct node *first = NULL;
    struct node **place = &first;
    do {
        struct node *node = node_for_token(parser, NODE_IF);
        *place = node;
        node->branch.condition = as_condition(parser, parse_expression(parser));
        parse_then(parser);
        *(is_unless ? &node->branch.otherwise : &node->branch.then) = parse_statements(parser);
        place = is_unless ? &node->branch.then : &node->branch.otherwise;
        parser->chain_length++;
    } while (!is_unless && at(parser, KEYWORD_ELSIF));

    struct node *otherwise = parse_else(parser);
    *place = otherwise != NULL ? otherwise : node_new(parser, NODE_NIL, parser->token.offset);
    parser->chain_length = chain_length;
    expect(parser, KEYWORD_END, "'end'");
    return first;
}

/* The expression that heads a loop. What ends it is left as the current token. */
static struct node *parse_loop_head(struct parser *parser) {
    bool do_is_reserved = parser->around.do_is_reserved;
    parser->around.do_is_reserved = true;
    struct node *head = require_value(parser, parse_expression(parser));
    parser->around.do_is_reserved = do_is_reserved;

    if (at(parser, TOKEN_COLON)) {
        note_legacy_token(parser, LEGACY_COLON_FOR_DO);
    } else if (!at_terminator(parser)) {
        require_token(parser, KEYWORD_DO, "'do', ';' or end of line");
    }
    return head;
}

struct node *parse_while(struct parser *parser) {
    struct surroundings around = parser->around;
    bool is_until = at(parser, KEYWORD_UNTIL);
    struct node *node = node_for_token(parser, NODE_WHILE);
    node->flags |= is_until ? NODE_UNTIL : 0;

    parser->around.loop = node;
    node->loop.condition = as_condition(parser, parse_loop_head(parser));
    advance(parser);
    node->loop.body = parse_statements(parser);
    parser->around = around;
    expect(parser, KEYWORD_END, "'end'");
    return node;
}

/* `for a in b` is `b.each` with a block that has no variables of its own. */
struct node *parse_for(struct parser *parser) {
    struct node *block = node_for_token(parser, NODE_BLOCK);
    struct scope_entry entry = scope_open(parser, SCOPE_SHARED, block->offset);
    struct surroundings inside = parser->around;
    struct node *variables = parse_loop_variables(parser);
    block->scope = scope_close(parser, entry);
    block->scope->block.target = variables;

    expect(parser, KEYWORD_IN, "'in'");
    struct node *call = node_call(parser, parse_loop_head(parser),
                                  lexer_intern(&parser->lexer, "each"), block->offset);
    call->call.block = block;

    parser->lexer.scope = block->scope;
    parser->around = inside;
    advance(parser);
    block->scope->body = parse_statements(parser);
    scope_close(parser, entry);
    expect(parser, KEYWORD_END, "'end'");
    return call;
}

struct node *parse_case(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_CASE);
    if (!at(parser, KEYWORD_WHEN) && !at_terminator(parser)) {
        node->choice.head = require_value(parser, parse_expression(parser));
    }
    skip_terminators(parser);
    if (node->choice.head != NULL || !at(parser, KEYWORD_ELSE)) {
        require_token(parser, KEYWORD_WHEN, "'when'");
    }
    while (at(parser, KEYWORD_WHEN)) {
        struct node *clause = node_for_token(parser, NODE_WHEN);
        parse_value_list(parser, &clause->clause.tests);
        parse_then(parser);
        clause->clause.body = parse_statements(parser);
        list_append(parser, &node->choice.clauses, clause);
    }
    node->choice.otherwise = parse_else(parser);
    expect(parser, KEYWORD_END, "'end'");
    return node;
}

/* Several values make an Array, and a lone splat makes whatever it holds. */
static struct node *parse_jump_value(struct parser *parser) {
    size_t offset = parser->token.offset;
    struct node holder = {0};
    parse_arguments(parser, &holder);
    if (holder.call.block != NULL) {
        fail_at(parser, holder.call.block, "block argument should not be given");
    }
    struct value_list values = holder.call.arguments;
    if (values.list.count == 1 && values.splat == NULL) {
        return values.list.items[0];
    }
    struct node *node =
        node_new(parser, values.list.count == 0 ? NODE_SPLAT_VALUE : NODE_ARRAY, offset);
    node->values = values;
    return node;
}

struct node *parse_jump(struct parser *parser, enum node_kind kind) {
    if (kind == NODE_RETRY && !parser->around.in_rescue) {
        note_legacy_token(parser, LEGACY_RETRY_OUTSIDE_RESCUE);
    }
    struct node *node = node_for_token(parser, kind);
    if (kind != NODE_RETURN) {
        node->jump.target = kind == NODE_RETRY ? parser->around.rescue : parser->around.loop;
    }
    if (kind != NODE_REDO && kind != NODE_RETRY && at_operand_start(parser)) {
        node->jump.value = parse_jump_value(parser);
    }
    scope_note_jump(parser, node);
    return node;
}

static struct node *parse_handler(struct parser *parser, struct node *rescue,
                                  struct node *(*parse_contents)(struct parser *)) {
    struct surroundings around = parser->around;
    parser->around.rescue = rescue;
    parser->around.in_rescue = true;
    struct node *contents = parse_contents(parser);
    parser->around = around;
    return contents;
}

static struct node *parse_rescue_clause(struct parser *parser, struct node *rescue) {
    struct node *clause = node_new(parser, NODE_RESCUE_CLAUSE, parser->token.offset);
    advance_expecting(parser, EXPECT_OPTIONAL_OPERAND);
    if (at_operand_start(parser)) {
        parse_value_list(parser, &clause->clause.tests);
    }
    if (consume(parser, TOKEN_ARROW)) {
        clause->clause.target = as_target(parser, parse_chain(parser));
    }
    parse_then(parser);
    skip_terminators(parser);
    size_t start = parser->token.offset;
    clause->clause.body = parse_handler(parser, rescue, parse_statements);
    /* In 1.8 `rescue => error` with no statements has the exception for its value. */
    if (clause->clause.target != NULL && parser->token.offset == start) {
        clause->clause.body = node_new(parser, NODE_GLOBAL, start);
        clause->clause.body->name = lexer_intern(&parser->lexer, "$!");
    }
    return clause;
}

static struct node *parse_rescue(struct parser *parser, struct node *body) {
    struct node *node = node_new(parser, NODE_RESCUE, body->offset);
    node->choice.head = body;
    while (at(parser, KEYWORD_RESCUE)) {
        list_append(parser, &node->choice.clauses, parse_rescue_clause(parser, node));
    }
    node->choice.otherwise = parse_else(parser);
    return node;
}

static struct node *parse_useless_else(struct parser *parser, struct node *body) {
    lexer_warn(&parser->lexer, parser->token.offset, false, "else without rescue is useless");
    note_legacy_token(parser, LEGACY_ELSE_WITHOUT_RESCUE);
    struct node *sequence = node_new(parser, NODE_SEQUENCE, body->offset);
    list_append(parser, &sequence->list, body);
    list_append(parser, &sequence->list, parse_else(parser));
    return sequence;
}

struct node *parse_rescue_and_ensure(struct parser *parser, struct node *body) {
    if (at(parser, KEYWORD_RESCUE)) {
        body = parse_rescue(parser, body);
    } else if (at(parser, KEYWORD_ELSE)) {
        body = parse_useless_else(parser, body);
    }
    if (consume(parser, KEYWORD_ENSURE)) {
        body = node_pair(parser, NODE_ENSURE, body, parse_statements(parser));
    }
    return body;
}

struct node *parse_rescue_modifier(struct parser *parser, struct node *guarded,
                                   struct node *(*parse_fallback)(struct parser *)) {
    struct node *node = node_new(parser, NODE_RESCUE, guarded->offset);
    struct node *clause = node_for_token(parser, NODE_RESCUE_CLAUSE);
    node->choice.head = guarded;
    list_append(parser, &node->choice.clauses, clause);
    clause->clause.body = parse_handler(parser, node, parse_fallback);
    return node;
}
