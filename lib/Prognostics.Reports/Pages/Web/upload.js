
// Sends dropped files one at a time, follows each one's receipt, and then renews the table.
function startUpload(zone) {
  const input = zone.querySelector("input");
  const count = (number, thing) => `${number.toLocaleString("en")} ${thing}${number === 1 ? "" : "s"}`;
  const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
  let queue = Promise.resolve();

  function add(parent, tag, text = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    return element;
  }

  // fetch tells nothing of an upload's progress.
  function request(method, address, type, body, onProgress) {
    return new Promise((resolve, reject) => {
      const call = new XMLHttpRequest();
      call.open(method, address);
      call.responseType = type;
      for (const [name, value] of Object.entries(keyHeaders)) call.setRequestHeader(name, value);
      if (body) call.setRequestHeader("Content-Type", "application/octet-stream");
      call.upload.onprogress = onProgress;
      call.onerror = () => reject(new Error("The service does not answer."));
      call.onload = () => call.status < 300 ? resolve(call.response) : reject(new Error(
        call.status === 401 ? "The service asks for a host key. Open this page with ?code=KEY." : call.response?.detail ?? `The service answered ${call.status}.`));
      call.send(body);
    });
  }

  async function follow(address, status, bar) {
    for (let wait = 150, faults = 0; ; wait = Math.min(wait * 1.3, 2000)) {
      try {
        const receipt = await request("GET", address, "json");
        if (["done", "partial", "rejected"].includes(receipt.status)) return receipt;
        faults = 0;
        status.textContent = receipt.status === "waitingForModel" ? "Waiting for the model."
          : receipt.assets ? `Predicting: ${receipt.results.toLocaleString("en")} of ${count(receipt.assets, "asset")}.` : "Reading.";
        if (receipt.assets) bar.value = receipt.results / receipt.assets;
      } catch (error) {
        if (++faults === 10) throw new Error(`The file is stored, but its progress is not known. ${error.message}`);
      }
      await pause(wait);
    }
  }

  function tell(receipt, entry, status) {
    const read = `${count(receipt.rows, "row")}, ${count(receipt.results, "result")}`;
    entry.className = { done: "planned", partial: "caution", rejected: "serious" }[receipt.status];
    status.textContent = { done: `Done: ${read}.`, partial: `Done in part: ${read}, ${count(receipt.errorCount, "error")}.`, rejected: "Rejected. No result has changed." }[receipt.status];
    for (const warning of receipt.warnings) add(entry, "p", `Warning: ${warning}`);
    if (receipt.errors.length === 0) return;
    const columns = ["Row", "Asset", "Column", "Value", "Message"].filter(name => receipt.errors.some(error => error[name.toLowerCase()] != null));
    const table = add(entry, "table");
    const heading = add(add(table, "thead"), "tr");
    for (const name of columns) add(heading, "th", name);
    for (const error of receipt.errors) {
      const row = add(table, "tr");
      for (const name of columns) add(row, "td", error[name.toLowerCase()] ?? "");
    }
    if (receipt.errorCount > receipt.errors.length) add(entry, "p", `And ${count(receipt.errorCount - receipt.errors.length, "more error")}.`);
  }

  async function renew(entry) {
    try {
      const page = await request("GET", location.pathname, "document");
      for (const id of ["summary", "fleet"]) document.getElementById(id).replaceWith(page.getElementById(id));
      startFleet();
    } catch {
      add(entry, "p", "The table below is out of date. Reload the page.");
    }
  }

  async function send(file, entry, status) {
    const bar = add(entry, "progress");
    try {
      status.textContent = "Sending.";
      const address = `${zone.dataset.address}?name=${encodeURIComponent(file.name)}`;
      const accepted = await request("POST", address, "json", file, event => bar.value = event.loaded / (event.total || 1));
      bar.removeAttribute("value");
      const receipt = await follow(accepted.receipt, status, bar);
      await renew(entry);
      tell(receipt, entry, status);
    } catch (error) {
      entry.className = "serious";
      status.textContent = error.message;
    }
    bar.remove();
  }

  function take(files) {
    for (const file of files) {
      const entry = add(zone.lastElementChild, "section");
      add(entry, "span", `${file.name}: `);
      const status = add(entry, "b", "Waiting.");
      queue = queue.then(() => send(file, entry, status));
    }
  }

  input.addEventListener("change", () => { take([...input.files]); input.value = ""; });
  addEventListener("dragover", event => { event.preventDefault(); zone.classList.add("over"); });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", event => { event.preventDefault(); zone.classList.remove("over"); take([...event.dataTransfer.files]); });
}

document.querySelectorAll("#upload").forEach(startUpload);
