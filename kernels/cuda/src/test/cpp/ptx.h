// What the stand-in for NVRTC gives, and the one for the driver takes, in place of real PTX.
#pragma once

const char PTX[] = "// The routines run on the host.\n";
