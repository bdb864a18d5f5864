// Puts every call to a worker of the page, for each file of the input "sweep". Returns the faults.
const done = arguments[0];
const assets = JSON.parse(document.getElementById("assets").textContent);
const worker = new Worker(URL.createObjectURL(new Blob([assets.worker])));
worker.postMessage({ module: Uint8Array.from(atob(assets.module), (c) => c.charCodeAt(0)) });

async function sweep(file) {
  const ask = (call, ...values) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) =>
        "failure" in data ? reject(`${call}: ${data.failure}`) : resolve(data.answer);
      worker.postMessage({ subject: { path: file.name, file }, call, values });
    });
  const { record, frame, entries } = await ask("check", false);
  if (record.width * record.height > 1 << 18) return; // It would only take longer.
  const picture = await ask("picture", frame, record.pixels !== "intact");
  const layers = await ask("coding", frame);
  if (record.pixels === "intact" && record.verdict === "valid") {
    if (!picture.rgba) throw "no picture";
    if (!layers.some((layer) => layer.kind === "bits")) throw "no layer of bits";
    // An Adam7 pass need not reach the last row of cells.
    const holed = layers.find((layer) => layer.pass === 0 && layer.values.some((v) => v < 0));
    if (holed) throw `the layer ${holed.kind} has a hole`;
  }
  const { bit, rule } = entries[0] ?? {};
  if (typeof bit === "number" && !rule.startsWith("file/")) {
    const path = await ask("locate", bit, rule);
    const { nodes } = await ask("children", path.slice(0, -1), path.at(-1), 1);
    if (nodes[0]?.bit !== bit) throw `${rule} leads to bit ${nodes[0]?.bit}, not ${bit}`;
  }
}

(async () => {
  const faults = [];
  const files = [...document.getElementById("sweep").files];
  for (const file of files) await sweep(file).catch((fault) => faults.push(`${file.name}: ${fault}`));
  worker.terminate();
  done({ count: files.length, faults });
})();
