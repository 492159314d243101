Atoll holds these libraries, unchanged, in lib/atoll.jar and lib/lsp. Each is under its own licence. Their sources are
published with them as Maven artifacts, under the names below.

JSBML and JFreeChart are under the GNU Lesser General Public License 2.1. Their classes keep their names, so you can use
other versions: put your jars before lib/atoll.jar on the class path, and run atoll.cli.Main.

Of Jigsaw there are only two classes, which JSBML needs: org.w3c.util.DateParser and InvalidDateException.

This folder has the texts of the LGPL and the Apache License, and under "notices" those that the libraries carry.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
<#if library.groupId == "atoll"><#continue></#if>
${library.groupId}:${library.artifactId}:${library.version}
<#list entry.getValue() as name>
    ${(library.artifactId == "antlr-runtime")?then("BSD-3-Clause", name)}
</#list>
<#list library.licenses as licence><#if licence.url??>
    ${licence.url}
</#if></#list>
</#list>
