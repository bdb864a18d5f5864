/* Chunks whose content is not checked yet. */
#include "container/png/png.h"

#define UNCHECKED(type)                                                                            \
    void check_##type(struct png_walk *walk, struct cursor *in)                                    \
    {                                                                                              \
        (void)in;                                                                                  \
        walk->session->partial = true;                                                             \
    }
UNCHECKED(cHRM)
UNCHECKED(gAMA)
UNCHECKED(sBIT)
UNCHECKED(sRGB)
UNCHECKED(cICP)
UNCHECKED(mDCV)
UNCHECKED(cLLI)
UNCHECKED(iCCP)
UNCHECKED(tEXt)
UNCHECKED(zTXt)
UNCHECKED(iTXt)
UNCHECKED(sPLT)
UNCHECKED(eXIf)
UNCHECKED(pHYs)
UNCHECKED(tIME)
UNCHECKED(pCAL)
UNCHECKED(sCAL)
UNCHECKED(oFFs)
UNCHECKED(sTER)
UNCHECKED(dSIG)
UNCHECKED(gIFg)
UNCHECKED(gIFx)
UNCHECKED(gIFt)
