# Reads traces. Each line's must be equal, but for the deliberate leaks, which must show.
{
    code = memory = 0
    split($3, first, ":")
    for (i = 4; i < NF - 1; i++) {
        split($i, other, ":")
        code += other[1] "" != first[1] ""
        memory += other[2] "" != first[2] ""
    }
    if (NF != 10 || first[3] == 0) fault("has no traces")
    else if ($1 != "leak") { if (code || memory) fault(code ? "branches on a secret" : "indexes by a secret") }
    else if ($2 == "branch" ? code : memory && !code) caught++
}
function fault(what) { print $1, $2, what; faults++ }
END {
    if (caught != 2) { print "a deliberate leak was missed"; faults++ }
    if (!faults) print NR - 2, "operations have equal traces"
    exit faults > 0
}
