#!/usr/bin/env python3
"""compare_api.py OLD.json NEW.json: fails if a fact about the old API is not one about the new.

The files are rustdoc's JSON. A fact is a path with its signature, an impl, or the full list of what a user must
supply or match: a trait's required items and supertraits, the variants of an exhaustive enum, a struct's fields.
"""

import json
import re
import sys

DOMAINS = ("IntegralDomain", "GcdDomain", "EuclideanDomain", "Field", "FactorsPolynomials")
ABOVE = {"Ring": ("CommutativeRing", *DOMAINS), "CommutativeRing": DOMAINS}


class Api:
    def __init__(self, file):
        with open(file, encoding="utf-8") as source:
            crate = json.load(source)
        self.index, self.facts = crate["index"], set()
        self.visit(self.item(crate["root"]), "ringtower")

    def item(self, key):
        return self.index.get(str(key))

    def text(self, value, names):
        """A type or a bound, without ids, module paths and the names of generic parameters."""
        if isinstance(value, list):
            return "[" + ", ".join(self.text(part, names) for part in value) + "]"
        if not isinstance(value, dict):
            return names.get(value, str(value).split("::")[-1])
        parts = ((key, part) for key, part in value.items() if key != "id" and part not in (None, False, []))
        return "{" + ", ".join(f"{key}: {self.text(part, names)}" for key, part in parts) + "}"

    def bounds(self, generics, names):
        """What is asked of the parameters, wherever it is written."""
        found = set()
        for parameter in generics["params"]:
            for bound in parameter["kind"].get("type", {}).get("bounds", []):
                found.add(self.text([{"generic": parameter["name"]}, bound], names))
        for predicate in generics["where_predicates"]:
            if clause := predicate.get("bound_predicate"):
                found |= {self.text([clause["type"], bound], names) for bound in clause["bounds"]}
        return found

    @staticmethod
    def strongest(bounds):
        """Without the plain `Ring` or `CommutativeRing` of a parameter that has a trait above it."""
        def parts(bound):
            subject, _, rest = bound.partition("path: ")
            return subject, re.match(r"\w*", rest)[0]

        def is_implied(bound):
            subject, name = parts(bound)
            return any((subject, above) in map(parts, bounds) for above in ABOVE.get(name, ()))

        return sorted(bound for bound in bounds if not is_implied(bound))

    @staticmethod
    def numbered(generics, names):
        own = (parameter["name"] for parameter in generics["params"])
        return names | {name: f"#{len(names) + place}" for place, name in enumerate(own)}

    def function(self, function, path, names, inherited):
        names = self.numbered(function["generics"], names)
        signature = function["sig"]
        shape = [[kind for _, kind in signature["inputs"]], signature["output"], function["header"]["is_unsafe"]]
        asked = self.strongest(inherited | self.bounds(function["generics"], names))
        self.facts.add(f"{path}{self.text(shape, names)} where {asked}")
        if function["header"]["is_const"]:
            self.facts.add(f"{path} is const")

    def implementation(self, block, path):
        names = self.numbered(block["generics"], {})
        asked, target = self.bounds(block["generics"], names), self.text(block["for"], names)
        if block["trait"] is None:
            for member in filter(None, map(self.item, block["items"])):
                self.visit(member, f"{path} as {target}::{member['name']}", names, asked)
        elif block["is_synthetic"]:
            if not block["is_negative"] and "Freeze" not in block["trait"]["path"]:
                self.facts.add(f"{path} may be {block['trait']['path']}")
        elif block["blanket_impl"] is None and "Structural" not in block["trait"]["path"]:
            self.facts.add(f"impl {self.text(block['trait'], names)} for {target} where {sorted(asked)}")

    def visit(self, item, path, names=None, inherited=frozenset()):
        ((kind, inner),), names = item["inner"].items(), names or {}
        self.facts.add(f"{path} is a {kind}")
        is_closed = "non_exhaustive" not in str(item["attrs"])
        members = []
        if kind == "module":
            self.contents(inner, path)
        elif kind == "function":
            self.function(inner, path, names, inherited)
        elif kind in ("constant", "assoc_const", "type_alias", "struct_field"):
            self.facts.add(f"{path}: {self.text(inner.get('type', inner), names)}")
        elif kind == "enum":
            members = inner["variants"]
            if is_closed:
                self.facts.add(f"{path} has just {[self.item(key)['name'] for key in members]}")
        elif kind in ("struct", "variant") and isinstance(inner["kind"], dict):
            ((_, fields),) = inner["kind"].items()
            members = fields if isinstance(fields, list) else fields["fields"]
            if is_closed and None not in members and not (isinstance(fields, dict) and fields["has_stripped_fields"]):
                self.facts.add(f"{path} has just {[self.item(key)['name'] for key in members]}")
        elif kind == "trait":
            members = inner["items"]
            is_required = lambda body: not (body.get("has_body") or body.get("value") or "bounds" in body and body["type"])
            required = sorted(m["name"] for m in map(self.item, members) if is_required(*m["inner"].values()))
            self.facts.add(f"{path} requires {required} and {self.text(inner['bounds'], names)}")
        for member in filter(None, map(self.item, members)):
            self.visit(member, f"{path}::{member['name']}")
        if kind in ("struct", "enum", "trait"):
            for block in filter(None, map(self.item, inner.get("impls", inner.get("implementations")))):
                self.implementation(block["inner"]["impl"], path)

    def contents(self, module, path):
        for item in map(self.item, module["items"]):
            if not (use := item["inner"].get("use")):
                self.visit(item, f"{path}::{item['name']}")
            elif not (target := self.item(use["id"])):
                self.facts.add(f"{path}::{use['name']} is another crate's")
            elif use["is_glob"]:
                self.contents(target["inner"]["module"], path)
            else:
                self.visit(target, f"{path}::{use['name']}")


def main():
    old, new = (Api(file).facts for file in sys.argv[1:])
    for fact in sorted(old - new):
        print("no longer true:", fact)
    print(f"{len(old & new)} of {len(old)} facts about the released API hold")
    return int(not old or bool(old - new))


if __name__ == "__main__":
    sys.exit(main())
