# Writes the table that `galois_group` descends through. It needs GAP and its package TransGrp:
#     gap -q tests/campaign/transitive_groups.g > src/algebraic/galois/transitive.txt
SetPrintFormattingStatus("*stdout*", false);
Compact := x -> Filtered(String(x), c -> not c in " []");
CycleType := function(g, n)
    local lengths;
    lengths := SortedList(Filtered(CycleLengths(g, [1 .. n]), length -> length > 1));
    return Concatenation(List(lengths, HexStringInt));
end;
Print("# The transitive groups of Butler and McKay, from Alexander Hulpke's GAP package TransGrp.\n");
Print("# Written by tests/campaign/transitive_groups.g. A line has the label; generators; the cycle\n");
Print("# types in hexadecimal; and each class of maximal transitive subgroups, in the order of trial, as\n");
Print("# the number of a group and the permutation that conjugates it into this one.\n");
Print("1T1;();;\n");
for n in [2 .. 11] do
    for k in [1 .. NrTransitiveGroups(n)] do
        group := TransitiveGroup(n, k);
        types := Set(ConjugacyClasses(group), class -> CycleType(Representative(class), n));
        maximal := Filtered(MaximalSubgroupClassReps(group), h -> IsTransitive(h, [1 .. n]));
        below := [];
        for subgroup in maximal do
            j := TransitiveIdentification(subgroup);
            by := RepresentativeAction(SymmetricGroup(n), TransitiveGroup(n, j), subgroup);
            # A block system has the cheapest invariant, so it is tried first.
            Add(below, [Number([subgroup], h -> IsPrimitive(h, [1 .. n])), -j, by]);
        od;
        Sort(below);
        Print(n, "T", k, ";", Compact(SmallGeneratingSet(group)), ";");
        Print(JoinStringsWithSeparator(Filtered(types, type -> type <> ""), " "), ";");
        Print(JoinStringsWithSeparator(List(below, x -> Compact([-x[2], x[3]])), " "), "\n");
    od;
od;
QUIT;
