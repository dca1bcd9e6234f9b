<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.trunkline.Trunkline</id>
  <name>Trunkline</name>
  <summary>Bounds and routing policies for loss networks</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>Draw or import a circuit-switched network, set its traffic, capacities and rewards, and see how much each
      routing policy earns beside how much any policy could earn.</p>
    <p>Trunkline also sweeps loads, dimensions links, ranks failures, and writes figures and reports.</p>
  </description>
  <launchable type="desktop-id">trunkline.desktop</launchable>
  <provides>
    <binary>trunkline</binary>
    <binary>trunkline-cli</binary>
    <mediatype>application/x-trunkline</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
