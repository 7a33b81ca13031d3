// Looks commands up in the tables, and describes their operands.
#include "target/command.h"

#include <string.h>

#include "target/command_rows.h"

enum { TABLE_COUNT = 4 };

static CommandTable table_at(size_t index)
{
    const CommandTable tables[TABLE_COUNT] = {shared_commands(), edip_commands(), tft_commands(),
                                              kit_commands()};
    return tables[index];
}

static CommandTable table_of(Family family)
{
    if (family == FAMILY_TFT)
        return tft_commands();
    return family == FAMILY_KIT ? kit_commands() : edip_commands();
}

size_t command_count(void)
{
    size_t count = 0;
    for (size_t i = 0; i < TABLE_COUNT; i++)
        count += table_at(i).count;
    return count;
}

const Command *command_at(size_t index)
{
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        CommandTable table = table_at(i);
        if (index < table.count)
            return &table.rows[index];
        index -= table.count;
    }
    return NULL;
}

// Orders names as strcmp does. `name` has one or two characters.
static unsigned sort_key(const char *name)
{
    return (unsigned)(uint8_t)name[0] << 8 | (uint8_t)name[1];
}

static const Command *search(CommandTable table, Family family, unsigned key)
{
    size_t low = 0;
    for (size_t high = table.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (sort_key(table.rows[middle].name) < key)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < table.count && sort_key(table.rows[low].name) == key; low++) {
        if (table.rows[low].families & family)
            return &table.rows[low];
    }
    return NULL;
}

static const Command *find_row(Family family, const char *name)
{
    if (!name[0] || (name[1] && name[2]))
        return NULL;
    const Command *row = search(table_of(family), family, sort_key(name));
    return row ? row : search(shared_commands(), family, sort_key(name));
}

const Command *command_named(const Target *target, const char *name)
{
    return find_row(target->family, name);
}

unsigned command_families(const char *name)
{
    unsigned families = 0;
    for (unsigned family = 1; family & ALL_FAMILIES; family <<= 1) {
        if (find_row((Family)family, name))
            families |= family;
    }
    return families;
}

bool operand_allows(const Operand *operand, int32_t value)
{
    if (value >= operand->min && value <= operand->max)
        return true;
    return value > 0 && value <= UINT8_MAX && strchr(operand->also, value);
}

static void put_operand(Bytes *out, const Operand *operand)
{
    if (operand->type == OPERAND_TEXT || operand->type == OPERAND_OPEN_TEXT)
        bytes_format(out, "\"%s\"", operand->name);
    else if (operand->type == OPERAND_PICTURE)
        bytes_format(out, "<%s>", operand->name);
    else
        bytes_format(out, "%s%s", operand->name, operand_takes_rest(operand) ? "..." : "");
}

void command_put_usage(Bytes *out, const Command *command)
{
    bytes_format(out, "#%s", command->name);
    for (const Operand *operand = command->operands; operand->type != OPERAND_END; operand++) {
        bytes_put_text(out, operand == command->operands ? " " : ", ");
        put_operand(out, operand);
    }
}

// A lone value that is a visible character is meant as that character.
static void put_single_value(Bytes *out, unsigned value)
{
    if (value > ' ' && value <= '~')
        bytes_format(out, "'%c'", (char)value);
    else
        bytes_format(out, "%u", value);
}

void operand_put_range(Bytes *out, const Operand *operand)
{
    if (operand->min == operand->max)
        put_single_value(out, operand->min);
    else
        bytes_format(out, "%u..%u", operand->min, operand->max);
    for (const char *other = operand->also; *other; other++) {
        bytes_put_text(out, other[1] ? ", " : " or ");
        put_single_value(out, (uint8_t)*other);
    }
}
