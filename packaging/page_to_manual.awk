# Reshapes a page of docs/ for a terminal. The title gives way to the sections that a manual page
# needs, and each table becomes a list, since few would fit 80 columns.

function split_row(line, cells,    count, i) {
    gsub(/\\\|/, "\001", line)
    gsub(/^\| *| *\| *$/, "", line)
    count = split(line, cells, / *\| */)
    for (i = 1; i <= count; i++)
        gsub("\001", "|", cells[i])
    return count
}

function print_row(line,    cells, count, i, text) {
    count = split_row(line, cells)
    for (i = 2; i <= count; i++) {
        if (cells[i] != "")
            text = text (text == "" ? "" : "  \n  ") \
                (count > 2 && heads[i] != "" ? "*" heads[i] "*: " : "") cells[i]
    }
    printf "%s%s\n: %s\n\n", cells[1] ~ /^[0-9]+$/ ? heads[1] " " : "", cells[1], text
}

/^```/ { in_code = !in_code }
in_code || /^    / { print; next }

/^# / { printf "# NAME\n\n%s - %s\n\n# DESCRIPTION\n", name, summary; next }
/^## / { print toupper(substr($0, 2)); next }
/^###/ { sub(/^#/, "") }

# A link within the page leads nowhere here.
{
    while (match($0, /\[[^]]+\]\(#[^)]+\)/)) {
        link = substr($0, RSTART + 1, RLENGTH)
        $0 = substr($0, 1, RSTART - 1) substr(link, 1, index(link, "]") - 1) \
            substr($0, RSTART + RLENGTH)
    }
}

/^\|/ {
    if (++rows == 1)
        split_row($0, heads)
    else if (rows > 2)
        print_row($0)
    next
}

{ rows = 0; print }

END { print "\n# SEE ALSO\n\n**kmcc**(1), and the pages in kmcc's folder under *share/doc*." }
