import { explainStored } from "../explainer.js";

explainStored();
