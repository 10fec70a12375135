// Prints a line of JSON for each file named: the tokens that the parser of acorn took, or null if it finds an error.
// The first argument is the folder of acorn.

const fs = require("fs");
const acorn = require(process.argv[2]);

const KINDS = { privateId: "PrivateName", string: "String", regexp: "Regex" };
const KEYWORDS = new Set([...Object.keys(acorn.keywordTypes), "await", "enum", "yield"]);
const TEMPLATES = { "``": "Template", "`${": "TemplateHead", "}${": "TemplateMiddle", "}`": "TemplateTail" };

function parse(text) {
    for (const sourceType of ["module", "script"]) {
        const onToken = [];
        try {
            acorn.parse(text, { ecmaVersion: "latest", sourceType, onToken, allowReturnOutsideFunction: true });
            return onToken.slice(0, -1);
        } catch (error) {
            if (!(error instanceof SyntaxError)) throw error;
        }
    }
    return null;
}

function kindOf({ type }, lexeme) {
    if (type.keyword || type.label === "name") return KEYWORDS.has(lexeme) ? lexeme : "Name";
    if (type.label === "num") return lexeme.endsWith("n") ? "BigInt" : "Number";
    return KINDS[type.label] ?? lexeme;
}

function answer(text) {
    const parsed = parse(text);
    if (!parsed) return null;
    let [units, bytes] = [0, 0];
    const offset = (to) => ((bytes += Buffer.byteLength(text.slice(units, to))), (units = to), bytes);
    const tokens = [];
    for (let index = 0; index < parsed.length; index++) {
        const first = parsed[index];
        let kind = kindOf(first, text.slice(first.start, first.end));
        // acorn gives the delimiters of a template's text as tokens of their own.
        if (["template", "invalidTemplate"].includes(parsed[index + 1]?.type.label)) {
            index += 2;
            kind = TEMPLATES[first.type.label + parsed[index].type.label];
        }
        tokens.push([offset(first.start), kind, offset(parsed[index].end)]);
    }
    return [null, tokens];
}

for (const path of process.argv.slice(3)) {
    console.log(JSON.stringify(answer(fs.readFileSync(path, "utf8"))));
}
