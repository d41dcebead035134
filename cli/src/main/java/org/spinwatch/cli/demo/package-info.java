/** The demo: made-up music on made-up stations, monitored for real. */
@NullMarked
package org.spinwatch.cli.demo;

import org.jspecify.annotations.NullMarked;
