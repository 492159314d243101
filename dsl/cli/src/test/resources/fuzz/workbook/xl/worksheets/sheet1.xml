<worksheet>
  <sheetData>
    <row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="inlineStr"><is><t>algae</t></is></c></row>
    <row r="2"><c r="A2" s="1"><v>43831</v></c><c r="B2" t="n"><v>26.1</v></c><c r="C2"><v>1</v></c></row>
    <row r="3"><c r="A3" s="2"><v>43862</v></c><c r="B3"><f>B2+1.3</f><v>27.4</v></c><c r="C3"><v>1.4</v></c></row>
    <row r="4"><c r="A4" s="1"><v>43922</v></c><c r="B4"><v>26.1</v></c><c r="C4"><v>2.5</v></c></row>
  </sheetData>
</worksheet>
