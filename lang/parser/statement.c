/* Parses sequences of statements, their modifiers, and `and`, `or` and `not`. */
#include "lang/parser/parser.h"

static struct node *parse_negation(struct parser *parser) {
    size_t offset = parser->token.offset;
    if (!consume(parser, KEYWORD_NOT)) {
        parser->command_offset = offset;
        return parse_operand(parser);
    }
    nesting_enter(parser);
    struct node *operand = as_condition(parser, parse_negation(parser));
    nesting_leave(parser);
    return node_wrap(parser, NODE_NOT, offset, operand);
}

struct node *parse_expression(struct parser *parser) {
    int chain_length = parser->chain_length;
    struct node *left = parse_negation(parser);
    while (at(parser, KEYWORD_AND) || at(parser, KEYWORD_OR)) {
        enum node_kind kind = at(parser, KEYWORD_AND) ? NODE_AND : NODE_OR;
        advance(parser);
        parser->chain_length++;
        left = node_pair(parser, kind, require_value(parser, left), parse_negation(parser));
    }
    parser->chain_length = chain_length;
    return left;
}

static struct node *parse_at_start(struct parser *parser) {
    struct lexical_scope *enclosing = parser->lexer.scope;
    if (parser->around.in_method) {
        lexer_fail(&parser->lexer, parser->token.offset, "BEGIN in method");
    }
    if (enclosing->kind != SCOPE_PROGRAM && enclosing->kind != SCOPE_EVAL) {
        note_legacy_token(parser, LEGACY_NESTED_BEGIN_BLOCK);
    }
    struct node *node = node_for_token(parser, NODE_AT_START);
    struct scope_entry entry = scope_open(parser, SCOPE_CLASS, node->offset);
    expect(parser, TOKEN_OPEN_BRACE, "'{'");
    struct node *body = parse_statements(parser);
    node->scope = scope_close(parser, entry);
    node->scope->body = body;
    expect(parser, TOKEN_CLOSE_BRACE, "'}'");
    list_append(parser, &parser->lexer.tree->at_start, node);
    return node;
}

static struct node *parse_at_exit(struct parser *parser) {
    if (parser->around.in_method) {
        lexer_warn(&parser->lexer, parser->token.offset, false, "END in method; use at_exit");
    }
    struct node *node = node_for_token(parser, NODE_AT_EXIT);
    require_token(parser, TOKEN_OPEN_BRACE, "'{'");
    node->operand = parse_block(parser, SCOPE_SHARED);
    return node;
}

static struct node *parse_unmodified(struct parser *parser) {
    switch (parser->token.kind) {
    case KEYWORD_ALIAS:
        return parse_alias(parser);
    case KEYWORD_UNDEF:
        return parse_undef(parser);
    case KEYWORD_AT_START:
        return parse_at_start(parser);
    case KEYWORD_AT_EXIT:
        return parse_at_exit(parser);
    case TOKEN_STAR:
        return parse_multiple_assignment(parser, NULL);
    default:
        break;
    }
    parser->statement_offset = parser->token.offset;
    struct node *node = parse_expression(parser);
    if (node->kind == NODE_TARGETS || (at(parser, TOKEN_COMMA) && is_assignable(node))) {
        return parse_multiple_assignment(parser, node);
    }
    return node;
}

static struct node *parse_if_modifier(struct parser *parser, struct node *statement) {
    bool is_unless = at(parser, KEYWORD_UNLESS);
    advance(parser);
    struct node *node = node_new(parser, NODE_IF, statement->offset);
    struct node *nothing = node_new(parser, NODE_NIL, statement->offset);
    node->branch.condition = as_condition(parser, parse_expression(parser));
    node->branch.then = is_unless ? nothing : statement;
    node->branch.otherwise = is_unless ? statement : nothing;
    return node;
}

/* The statement was parsed before it was known to be a loop's body, so its jumps, which are the
 * scope's from `first_jump` on, still aim at whatever encloses the loop. */
static struct node *parse_while_modifier(struct parser *parser, struct node *statement,
                                         int first_jump) {
    struct node *node = node_new(parser, NODE_WHILE, statement->offset);
    node->flags |= at(parser, KEYWORD_UNTIL) ? NODE_UNTIL : 0;
    node->flags |= statement->kind == NODE_BEGIN ? NODE_BODY_FIRST : 0;
    advance(parser);
    node->loop.body = statement;
    node->loop.condition = as_condition(parser, parse_expression(parser));

    const struct node_list *jumps = &parser->lexer.scope->jumps;
    for (int index = first_jump; index < jumps->count; index++) {
        struct node *jump = jumps->items[index];
        bool is_loop_jump = jump->kind != NODE_RETURN && jump->kind != NODE_RETRY;
        if (is_loop_jump && jump->jump.target == parser->around.loop) {
            jump->jump.target = node;
        }
    }
    return node;
}

static struct node *parse_statement(struct parser *parser) {
    int chain_length = parser->chain_length;
    int first_jump = parser->lexer.scope->jumps.count;
    struct node *node = parse_unmodified(parser);
    for (;; parser->chain_length++) {
        if (at(parser, KEYWORD_IF) || at(parser, KEYWORD_UNLESS)) {
            node = parse_if_modifier(parser, node);
        } else if (at(parser, KEYWORD_WHILE) || at(parser, KEYWORD_UNTIL)) {
            node = parse_while_modifier(parser, node, first_jump);
            first_jump = parser->lexer.scope->jumps.count;
        } else if (at(parser, KEYWORD_RESCUE) && !parser->token.is_prefix) {
            node = parse_rescue_modifier(parser, node, parse_unmodified);
        } else {
            break;
        }
    }
    parser->chain_length = chain_length;
    return node;
}

static bool at_statements_end(const struct parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_END_OF_INPUT:
    case TOKEN_CLOSE_PARENTHESIS:
    case TOKEN_CLOSE_BRACE:
    case KEYWORD_END:
    case KEYWORD_ELSE:
    case KEYWORD_ELSIF:
    case KEYWORD_WHEN:
    case KEYWORD_RESCUE:
    case KEYWORD_ENSURE:
        return true;
    default:
        return false;
    }
}

/* `(a, b)` may be all of a statement in parentheses, and must otherwise have been assigned to. */
static void refuse_loose_targets(struct parser *parser, const struct node *statement,
                                 bool is_only) {
    const struct node *loose = parser->loose_targets;
    if (loose != NULL && !(loose == statement && is_only && at(parser, TOKEN_CLOSE_PARENTHESIS))) {
        fail_at(parser, loose, "syntax error, a list of variables is not assigned to");
    }
}

struct node *parse_statements(struct parser *parser) {
    struct node_list statements = {0};
    size_t offset = parser->token.offset;
    bool do_is_reserved = parser->around.do_is_reserved;
    parser->around.do_is_reserved = false;
    nesting_enter(parser);

    skip_terminators(parser);
    while (!at_statements_end(parser)) {
        struct node *statement = parse_statement(parser);
        refuse_loose_targets(parser, statement, statements.count == 0);
        list_append(parser, &statements, statement);
        list_append(parser, &parser->lexer.tree->statements, statement);
        if (!at_terminator(parser)) {
            break;
        }
        skip_terminators(parser);
    }

    nesting_leave(parser);
    parser->around.do_is_reserved = do_is_reserved;
    if (statements.count <= 1) {
        return statements.count == 1 ? statements.items[0] : node_new(parser, NODE_NIL, offset);
    }
    struct node *sequence = node_new(parser, NODE_SEQUENCE, statements.items[0]->offset);
    sequence->list = statements;
    return sequence;
}

struct node *parse_body(struct parser *parser) {
    struct node *body = parse_rescue_and_ensure(parser, parse_statements(parser));
    require_token(parser, KEYWORD_END, "'end'");
    return body;
}
