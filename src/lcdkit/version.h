/* The one version number. The build reads it, and a test holds the manifests to it. */
#ifndef LCDKIT_VERSION_H
#define LCDKIT_VERSION_H

#define LCDK_VERSION "1.0.0"

#endif
