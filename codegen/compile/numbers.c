// Arithmetic. A value is any number that fits 32 bits, signed or not; nothing wraps round.
#include <inttypes.h>

#include "codegen/compile/compiler.h"

static bool fits(Compiler *c, Location where, int64_t number)
{
    return (number >= INT32_MIN && number <= UINT32_MAX) ||
           REFUSE(c, where, "the result does not fit 32 bits");
}

static bool shift(Compiler *c, Location where, char sign, int64_t left, int64_t count,
                  int64_t *result)
{
    if (count < 0 || count > 31)
        return REFUSE(c, where, "a shift must be by 0 to 31 bits, not %" PRId64, count);
    *result = sign == '<' ? left * ((int64_t)1 << count) : left >> count;
    return fits(c, where, *result);
}

bool apply_operator(Compiler *c, Location where, char sign, int64_t left, int64_t right,
                    int64_t *result)
{
    switch (sign) {
    case '+':
        *result = left + right;
        break;
    case '-':
        *result = left - right;
        break;
    case '*':
        if (__builtin_mul_overflow(left, right, result))
            *result = INT64_MAX;
        break;
    case '/':
        if (right == 0)
            return REFUSE(c, where, "division by zero");
        *result = left / right;
        break;
    case '&':
        *result = left & right;
        break;
    case '|':
        *result = left | right;
        break;
    case '^':
        *result = left ^ right;
        break;
    default:
        return shift(c, where, sign, left, right, result);
    }
    return fits(c, where, *result);
}

static bool evaluate_chain(Compiler *c, const Expr *chain, int64_t *number)
{
    const Expr *first = chain->children.first;
    bool ok = evaluate_number(c, first, number);
    for (const Expr *term = first->next; term; term = term->next) {
        int64_t right = 0;
        ok = evaluate_number(c, term, &right) && ok &&
             apply_operator(c, location_span(first->where, term->where), term->joiner, *number,
                            right, number);
    }
    return ok;
}

static bool evaluate_unary(Compiler *c, const Expr *expr, int64_t *number)
{
    if (!evaluate_number(c, expr->children.first, number))
        return false;
    if (expr->sign == '-')
        *number = -*number;
    else if (expr->sign == '~')
        *number = *number > INT32_MAX ? *number ^ UINT32_MAX : ~*number;
    return fits(c, expr->where, *number);
}

static bool evaluate_name_value(Compiler *c, Location name, int64_t *number)
{
    const Symbol *symbol = symbol_use(c, name);
    *number = symbol ? symbol->constant.number : 0;
    return symbol != NULL;
}

static bool evaluate_assignment(Compiler *c, const Expr *expr, int64_t *number)
{
    int64_t before = 0;
    int64_t value = 1;
    bool is_plain = expr->sign == '=';
    bool ok = expr->kind != EXPR_ASSIGN || evaluate_number(c, expr->children.first, &value);
    if (!is_plain)
        ok = evaluate_name_value(c, expr->name, &before) && ok &&
             apply_operator(c, expr->where, expr->sign, before, value, &value);
    if (ok)
        symbol_set_number(c, expr->name, &value, is_plain);
    else
        symbol_set_broken(c, expr->name);
    *number = expr->kind == EXPR_POST_STEP ? before : value;
    return ok;
}

static bool evaluate_character(Compiler *c, const Expr *expr, int64_t *number)
{
    Bytes text = {0};
    bool ok =
        evaluate_text(c, expr, &text) &&
        (text.size == 1 ||
         REFUSE(c, expr->where, "expected a number, not a string of %zu characters", text.size));
    *number = ok ? text.data[0] : 0;
    bytes_free(&text);
    return ok;
}

bool evaluate_number(Compiler *c, const Expr *expr, int64_t *number)
{
    *number = 0;
    switch (expr->kind) {
    case EXPR_NUMBER:
        *number = expr->number;
        return true;
    case EXPR_NAME:
        return evaluate_name_value(c, expr->name, number);
    case EXPR_UNARY:
        return evaluate_unary(c, expr, number);
    case EXPR_CHAIN:
        return evaluate_chain(c, expr, number);
    case EXPR_CALL:
        return evaluate_call(c, expr, number) && fits(c, expr->where, *number);
    case EXPR_ASSIGN:
    case EXPR_PRE_STEP:
    case EXPR_POST_STEP:
        return evaluate_assignment(c, expr, number);
    case EXPR_FILE:
        return REFUSE(c, expr->where, "expected a value, not a file name");
    default:
        return evaluate_character(c, expr, number);
    }
}

bool evaluate_within(Compiler *c, const Expr *expr, const char *what, int64_t min, int64_t max,
                     int *number)
{
    int64_t value = 0;
    if (!evaluate_number(c, expr, &value))
        return false;
    if (value < min || value > max)
        return REFUSE(c, expr->where, "%s must be %" PRId64 " to %" PRId64 ", not %" PRId64, what,
                      min, max, value);
    *number = (int)value;
    return true;
}
