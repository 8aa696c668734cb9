import { serve } from "../jobs/serve.js";
import { analyse } from "./analyse.js";

serve(analyse);
