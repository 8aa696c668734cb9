import { serve } from "../jobs/serve.js";
import { problemJobs } from "./jobs.js";

serve(problemJobs());
