/** The peers' sides of the speed benchmark. Only Maven's profile "peers" compiles them. */
@NullMarked
package dev.kinora.bench.peer;

import org.jspecify.annotations.NullMarked;
