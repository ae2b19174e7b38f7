import "katex/dist/katex.min.css";
import "./styles/page.css";
import "./styles/answer.css";
import "./styles/controls.css";
import "./styles/fields.css";
import "./styles/plots.css";
import "./styles/steps.css";
import { render } from "preact";
import { App } from "./app";

render(<App />, document.getElementById("root")!);
