#include "parser/builders.h"

#include "support/limits.h"

Expr *leaf(Parser *parser, ExprKind kind, Location where, int64_t number)
{
    Expr *expr = arena_alloc(&parser->line_arena, sizeof *expr);
    *expr = (Expr){.kind = kind, .where = where, .name = where, .number = number};
    return expr;
}

Expr *nested(Parser *parser, Expr *expr)
{
    if (++expr->depth > LIMIT_EXPRESSION_DEPTH)
        report_too_deep(parser, expr->where);
    return expr;
}

static Expr *parent(Parser *parser, ExprKind kind, Location where, ExprList children)
{
    Expr *expr = leaf(parser, kind, where, 0);
    expr->children = children;
    for (const Expr *child = children.first; child; child = child->next)
        expr->depth = MAX_OF(expr->depth, child->depth);
    return nested(parser, expr);
}

Expr *unary(Parser *parser, Location where, int64_t sign, Expr *operand)
{
    Expr *expr = parent(parser, EXPR_UNARY, where, list_of(operand));
    expr->sign = (char)sign;
    return expr;
}

// A flat chain, so that a long sum needs no deep recursion.
Expr *binary(Parser *parser, Expr *left, int64_t sign, Expr *right)
{
    Expr *chain = left;
    if (left->kind != EXPR_CHAIN) {
        chain = leaf(parser, EXPR_CHAIN, left->where, 0);
        chain->children = list_of(left);
    }
    right->joiner = (char)sign;
    chain->children = list_append(chain->children, right);
    chain->where = location_span(left->where, right->where);
    chain->depth = MAX_OF(left->depth, right->depth);
    return chain;
}

Expr *call(Parser *parser, ExprKind kind, Location where, Location name, ExprList arguments)
{
    Expr *expr = parent(parser, kind, where, arguments);
    expr->name = name;
    return expr;
}

Expr *assignment(Parser *parser, ExprKind kind, Location where, Location name, int64_t sign,
                 Expr *value)
{
    Expr *expr = leaf(parser, kind, where, 0);
    if (value) {
        expr->children = list_of(value);
        expr->depth = value->depth;
    }
    expr->name = name;
    expr->sign = (char)sign;
    return expr;
}

ExprList list_of(Expr *item)
{
    return (ExprList){item, item, 1};
}

ExprList list_append(ExprList list, Expr *item)
{
    if (!list.count)
        return list_of(item);
    list.last->next = item;
    return (ExprList){list.first, item, list.count + 1};
}

ExprList list_prepend(Expr *item, ExprList list)
{
    item->next = list.first;
    return (ExprList){item, list.count ? list.last : item, list.count + 1};
}

Statement *plain_statement(Parser *parser, StatementKind kind, Location head, int64_t value,
                           ExprList operands)
{
    Statement *statement = arena_alloc(&parser->line_arena, sizeof *statement);
    *statement = (Statement){.kind = kind, .head = head, .value = value, .operands = operands};
    return statement;
}

Statement *slot_statement(Parser *parser, StatementKind kind, Location head, int64_t value,
                          Slot slot, ExprList operands)
{
    Statement *statement = plain_statement(parser, kind, head, value, operands);
    statement->slot = slot;
    return statement;
}

bool finish_line(Parser *parser, Statement *statement, Location where)
{
    if (!parser->stopped) {
        statement->where = where;
        parser->stopped = !parser->handler(parser->context, statement);
    }
    arena_clear(&parser->line_arena);
    return !parser->stopped && !diag_is_full(parser->scanner.diagnostics);
}

void report_syntax_error(Parser *parser, Location where, const char *expected)
{
    char first = location_text(where)[0];
    if (first == '\n' || first == '\0')
        diag_error(parser->scanner.diagnostics, where, "expected %s before the end of the line",
                   expected);
    else
        scanner_fail(&parser->scanner, where, "expected %s, not '%.*s'", expected, QUOTED(where));
}

void report_too_deep(Parser *parser, Location where)
{
    if (!parser->stopped)
        diag_error(parser->scanner.diagnostics, where, "an expression may be at most %d deep",
                   LIMIT_EXPRESSION_DEPTH);
    parser->stopped = true;
}
