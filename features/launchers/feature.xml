<?xml version="1.0" encoding="UTF-8"?>
<feature id="atoll.launchers" label="Atoll stand-alone workbench" version="0.1.0.qualifier" provider-name="Atoll">
  <plugin id="atoll.product" version="0.0.0"/>
</feature>
