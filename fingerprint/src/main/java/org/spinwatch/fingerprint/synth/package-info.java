/** Seeded synthetic audio, for the demo and for tests. Samples are floats from -1 to 1. */
@NullMarked
package org.spinwatch.fingerprint.synth;

import org.jspecify.annotations.NullMarked;
