"""Writes a new release's interface.cpp, which uses each member and signature that the release promises to keep.

usage: pin.py RELEASE INCLUDE_FOLDER, with the release's headers in INCLUDE_FOLDER/darkshower. It needs python3-clang.
It pins the names of RELEASE/headers.txt and the types that they take or give, but for what an earlier release pins.
"""
import re
import sys
from pathlib import Path

from clang.cindex import AccessSpecifier, CursorKind as Kind, Diagnostic, Index, TranslationUnit, TypeKind

HERE = Path(__file__).resolve().parent
CLASSES = (Kind.STRUCT_DECL, Kind.CLASS_DECL)
TYPES = (*CLASSES, Kind.ENUM_DECL, Kind.TYPE_ALIAS_DECL)
# These lines are tried on every class, and kept where they compile.
TRIED = ("IS(copy", "IS(move", "IS(default", "IS(aggregate", "DEFAULT(")


def name_of(cursor):
    parent = cursor.semantic_parent
    return cursor.spelling if parent.spelling == "darkshower" else f"{name_of(parent)}::{cursor.spelling}"


def public(cursor):
    return [child for child in cursor.get_children() if child.access_specifier == AccessSpecifier.PUBLIC]


def spelled(kind, user):
    text = kind.spelling.replace("darkshower::", "")
    # In a template's arguments, clang leaves out the class that a type is a member of.
    scope = user.semantic_parent
    while scope.kind in CLASSES:
        for nested in (child for child in scope.get_children() if child.kind in TYPES):
            text = re.sub(rf"(?<!::)\b{nested.spelling}\b", name_of(nested), text)
        scope = scope.semantic_parent
    return re.sub(r" ([&*])", r"\1", text)


def words(cursor):
    return [token.spelling for token in cursor.get_tokens()]


def parameter_lists(function, *first):
    """With all arguments, and with only those that have no default."""
    given = [(spelled(argument.type, function), "=" in words(argument)) for argument in function.get_arguments()]
    lists = [[kind for kind, _ in given], [kind for kind, has_default in given if not has_default]]
    return list(dict.fromkeys(", ".join([*first, *kinds]) for kinds in lists))


def function_lines(function):
    if words(function)[-1:] == ["delete"] or function.availability.name != "AVAILABLE":
        return []
    owner, result = function.semantic_parent, spelled(function.result_type, function)
    if function.kind == Kind.CONSTRUCTOR:
        made = [] if owner.is_abstract_record() else parameter_lists(function)
        return [f"CONSTRUCTOR({name_of(owner)}({kinds}));" for kinds in made]
    if function.kind == Kind.FUNCTION_DECL or function.is_static_method():
        return [f"FUNCTION({name_of(function)}, {result}({kinds}));" for kinds in parameter_lists(function)]
    this = f"{'const ' * function.is_const_method()}{name_of(owner)}&"
    return [f"METHOD({function.spelling}, {result}({kinds}));" for kinds in parameter_lists(function, this)]


def field_lines(struct, fields):
    name = name_of(struct)
    lines = [f"TYPE_OF({name}::{field.spelling}, {spelled(field.type, field)});" for field in fields]
    for field in fields:
        if "=" in words(field) and field.type.get_canonical().kind != TypeKind.RECORD:
            value = " ".join(words(field)[words(field).index("=") + 1:]).replace(" :: ", "::").replace("- ", "-")
            lines.append(f"DEFAULT({name}, {field.spelling}, {value});")
    if len(fields) > 1 and fields == [child for child in struct.get_children() if child.kind == Kind.FIELD_DECL]:
        lines.append(f"ORDER({name}, {', '.join(field.spelling for field in fields)});")
    return lines


def derived_line(base):
    """A user's own class, which overrides what the release asked for."""
    overrides = []
    for method in (child for child in base.get_children() if child.kind == Kind.CXX_METHOD):
        if method.is_virtual_method():
            head = f"{spelled(method.result_type, method)} {method.spelling}({parameter_lists(method)[0]})"
            overrides.append(f"{head}{' const' * method.is_const_method()} override {{ throw 0; }}")
    return f"{{ struct Own : {name_of(base)} {{ {' '.join(overrides)} }}; Own own; }}"


def class_lines(cursor):
    name = name_of(cursor)
    traits = ("aggregate", "default_constructible", "copy_constructible", "copy_assignable", "move_constructible")
    lines = [f"IS({trait}, {name});" for trait in traits]
    lines += field_lines(cursor, [child for child in public(cursor) if child.kind == Kind.FIELD_DECL])
    for child in public(cursor):
        if child.kind == Kind.CXX_BASE_SPECIFIER:
            lines.append(f"IS(convertible, {name}*, {spelled(child.type, cursor)}*);")
        else:
            lines += lines_of(child)
    return lines + ([derived_line(cursor)] if cursor.is_abstract_record() else [])


def lines_of(cursor):
    if "For the library's own use" in (cursor.raw_comment or ""):
        return []
    if cursor.kind in (Kind.FUNCTION_DECL, Kind.CXX_METHOD, Kind.CONSTRUCTOR):
        return function_lines(cursor)
    if cursor.kind == Kind.VAR_DECL:
        return [f"TYPE_OF({name_of(cursor)}, {spelled(cursor.type, cursor)});"]
    if cursor.kind == Kind.TYPE_ALIAS_DECL:
        return [f"ALIAS({name_of(cursor)}, {spelled(cursor.underlying_typedef_type, cursor)});"]
    if cursor.kind == Kind.ENUM_DECL:
        return [f"ENUMERATOR({name_of(cursor)}::{each.spelling}, {each.enum_value});" for each in cursor.get_children()
                if each.kind == Kind.ENUM_CONSTANT_DECL]
    return class_lines(cursor) if cursor.kind in CLASSES and cursor.is_definition() else []


def declarations(namespace):
    for child in namespace.get_children():
        if child.kind != Kind.NAMESPACE:
            yield from [child] if child.semantic_parent.kind == Kind.NAMESPACE else []
        elif child.spelling != "detail":
            yield from declarations(child)


def parsed(text, include, options=0):
    flags = ["-std=c++20", "-ferror-limit=0", "-Wno-invalid-offsetof", f"-I{include}", f"-I{HERE}"]
    return Index.create().parse("interface.cpp", flags, [("interface.cpp", text)], options)


def promised_lines(includes, names, include):
    unit = parsed(includes, include, TranslationUnit.PARSE_SKIP_FUNCTION_BODIES)
    tops = [top for top in unit.cursor.get_children() if top.spelling == "darkshower"]
    declared = [each for top in tops for each in declarations(top)]
    type_names = {name_of(each) for each in declared if each.kind in TYPES}
    while True:
        chosen = [each for each in declared if name_of(each) in names or each.spelling.startswith("operator")]
        lines = [line for each in chosen for line in lines_of(each) if "detail::" not in line]
        reached = type_names & set(re.findall(r"\w+", " ".join(lines)))
        if reached <= names:
            return list(dict.fromkeys(lines))
        names = names | reached


def main(release, include):
    rows = [row.split() for row in (HERE / release / "headers.txt").read_text().splitlines()]
    includes = "".join(f"#include <darkshower/{row[0]}>\n" for row in rows)
    earlier = {line.strip() for path in HERE.glob("*/interface.cpp") if path.parent.name != release
               for line in path.read_text().splitlines()}
    lines = promised_lines(includes, {name for row in rows for name in row[1:]}, include)
    lines = [f"  {line}" for line in lines if line not in earlier]
    opening = f'// Written by pin.py from release {release}. Never edit it.\n{includes}\n#include "pins.hpp"\n\n'
    lines = [*opening.splitlines(), "using namespace darkshower;", "", "int main() {", *lines, "}"]
    unit = parsed("\n".join(lines), include)
    errors = [each for each in unit.diagnostics if each.severity >= Diagnostic.Error]
    failed = {each.location.line - 1 for each in errors}
    for error in errors:
        if error.location.file.name != "interface.cpp" or not lines[error.location.line - 1].strip().startswith(TRIED):
            sys.exit("\n".join(map(str, [error, *error.children])))
    kept = [line for number, line in enumerate(lines) if number not in failed]
    (HERE / release / "interface.cpp").write_text("\n".join(kept) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
