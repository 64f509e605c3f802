<connections>
    <!-- The ways onto the roads of bypass.edg.xml. netconvert finds those that leave them. -->
    <connection from="SB0" to="B0Rs" fromLane="0" toLane="0"/>
    <connection from="A0B0" to="B0Rs" fromLane="0" toLane="0"/>
    <connection from="RwRs" to="RsB0" fromLane="0" toLane="0"/>
</connections>
