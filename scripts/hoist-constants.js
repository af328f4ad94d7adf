// A bundler turns the constants of a module that loads on demand into variables, which V8 must
// fetch and check at each use. This makes the numbers and the small scratch arrays constants again.
// The build fails if any of them is assigned a second time.

/** An assignment in the body of a module, as esbuild prints it. Its names are unique in the bundle. */
const ASSIGNMENT = /^ {4}(\w+) = (.*);\n/gm;
const DECLARATION = /^var (\w+(?:, \w+)*);\n/gm;
/** What can run at any time, once the names in it are known. */
const BUILT_IN = /\b\d[\d.]*(e[-+]?\d+)?|Math\.\w+|Number\.\w+|Infinity|new \w+\d\dArray|\.buffer/g;

export function hoistConstants(bundle) {
  const declared = new Set(
    [...bundle.matchAll(DECLARATION)].flatMap(([, names]) => names.split(', ')),
  );
  const constants = new Map();
  const isKnown = (name) => constants.has(name);
  const body = bundle.replace(ASSIGNMENT, (line, name, value) => {
    const rest = value.replace(BUILT_IN, '');
    const isPlain = /^[-+*/()\w ]*$/.test(rest) && (rest.match(/\w+/g) ?? []).every(isKnown);
    if (!isPlain || !declared.has(name)) return line;
    constants.set(name, value);
    return '';
  });
  const head = [...constants].map(([name, value]) => `const ${name} = ${value};\n`).join('');
  return (
    head +
    body.replace(DECLARATION, (_, names) => {
      const left = names.split(', ').filter((name) => !isKnown(name));
      return left.length > 0 ? `var ${left.join(', ')};\n` : '';
    })
  );
}
