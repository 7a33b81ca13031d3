// What the actions of grammar.y call.
#pragma once

#include "lexer/scanner.h"
#include "parser/parser.h"

typedef struct {
    Scanner scanner;
    Arena line_arena;
    StatementHandler *handler;
    void *context;
    bool stopped;
} Parser;

Expr *leaf(Parser *parser, ExprKind kind, Location where, int64_t number);
// Counts one more level of depth.
Expr *nested(Parser *parser, Expr *expr);
Expr *unary(Parser *parser, Location where, int64_t sign, Expr *operand);
Expr *binary(Parser *parser, Expr *left, int64_t sign, Expr *right);
Expr *call(Parser *parser, ExprKind kind, Location where, Location name, ExprList arguments);
// `value` is NULL for ++ and --.
Expr *assignment(Parser *parser, ExprKind kind, Location where, Location name, int64_t sign,
                 Expr *value);

ExprList list_of(Expr *item);
ExprList list_append(ExprList list, Expr *item);
ExprList list_prepend(Expr *item, ExprList list);

Statement *plain_statement(Parser *parser, StatementKind kind, Location head, int64_t value,
                           ExprList operands);
Statement *slot_statement(Parser *parser, StatementKind kind, Location head, int64_t value,
                          Slot slot, ExprList operands);

// False if the parse is to end.
bool finish_line(Parser *parser, Statement *statement, Location where);
void report_syntax_error(Parser *parser, Location where, const char *expected);
void report_too_deep(Parser *parser, Location where);
