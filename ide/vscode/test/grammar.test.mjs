import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

const require = createRequire(import.meta.url);
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")).buffer);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => require("../syntaxes/atoll.tmLanguage.json"),
}).loadGrammar("source.atoll");

function scopes(line) {
  const tokens = grammar.tokenizeLine(line, textmate.INITIAL).tokens;
  return Object.fromEntries(
    tokens.map((token) => [line.slice(token.startIndex, token.endIndex).trim(), token.scopes[1]]),
  );
}

test("a declaration has its keyword, number, unit and label", () => {
  const found = scopes('    parameter r2 = 0.8 [kg/m^2] in 1..5 "size" // note');
  assert.equal(found["parameter"], "storage.type.atoll");
  assert.equal(found["r2"], undefined);
  assert.equal(found["0.8"], "constant.numeric.atoll");
  assert.equal(found["[kg/m^2]"], "support.type.unit.atoll");
  assert.equal(found[".."], "keyword.operator.atoll");
  assert.equal(found['"size"'], "string.quoted.double.atoll");
  assert.equal(found["// note"], "comment.line.double-slash.atoll");
});

test("a keyword that is used as a name is not coloured", () => {
  assert.equal(scopes("    rate' = 2")["rate"], undefined);
  assert.equal(scopes("flow f: y eats x by f(x) efficiency c")["efficiency"], "keyword.control.atoll");
});
