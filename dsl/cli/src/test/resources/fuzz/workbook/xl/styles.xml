<styleSheet>
  <numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/></numFmts>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>
</styleSheet>
