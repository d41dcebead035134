/** Settings from flags, the environment and the settings file. */
@NullMarked
package org.spinwatch.cli.settings;

import org.jspecify.annotations.NullMarked;
