// The entry point. It is small, so that the compiler downloads while the editor does.

import { load } from "poolc";
import { setUpTheme } from "./ui/theme";

setUpTheme();

// Whatever needs the compiler tries again, and reports a failure.
load().catch(() => undefined);
void import("./main");
