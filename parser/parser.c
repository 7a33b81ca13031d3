#include "parser/parser.h"

#include "grammar.h"

#define YYSTYPE KMC_STYPE
#define YYLTYPE KMC_LTYPE
#include "scanner_interface.h"

bool parse_file(const SourceFile *file, Diagnostics *diagnostics, StatementHandler *handler,
                void *context)
{
    Parser parser = {.scanner = {.file = file, .diagnostics = diagnostics, .line = 1},
                     .handler = handler,
                     .context = context};
    yyscan_t lexer = NULL;
    kmc_lex_init_extra(&parser.scanner, &lexer);
    kmc_parse(lexer, &parser);
    kmc_lex_destroy(lexer);
    arena_free(&parser.line_arena);
    return !parser.stopped && !diag_is_full(diagnostics);
}
