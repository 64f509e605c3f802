<edges>
    <!-- The high street gains a left-turn lane before each signal. -->
    <edge id="WA1" from="W" to="A1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="WA1_pocket" idAfter="WA1_turn"/>
    </edge>
    <edge id="A1W" from="A1" to="W" numLanes="1" speed="13.89" priority="3"/>
    <edge id="A1B1" from="A1" to="B1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="A1B1_pocket" idAfter="A1B1_turn"/>
    </edge>
    <edge id="B1A1" from="B1" to="A1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="B1A1_pocket" idAfter="B1A1_turn"/>
    </edge>
    <edge id="B1C1" from="B1" to="C1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="B1C1_pocket" idAfter="B1C1_turn"/>
    </edge>
    <edge id="C1B1" from="C1" to="B1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="C1B1_pocket" idAfter="C1B1_turn"/>
    </edge>
    <edge id="C1Rw" from="C1" to="Rw" numLanes="1" speed="13.89" priority="3"/>
    <edge id="RwC1" from="Rw" to="C1" numLanes="2" speed="13.89" priority="3">
        <split pos="0" lanes="0"/>
        <split pos="-70" lanes="0 1" id="RwC1_pocket" idAfter="RwC1_turn"/>
    </edge>
    <edge id="ReE" from="Re" to="E" numLanes="1" speed="13.89" priority="3"/>
    <edge id="ERe" from="E" to="Re" numLanes="1" speed="13.89" priority="3"/>

    <!-- Cross streets -->
    <edge id="A0A1" from="A0" to="A1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="A1A0" from="A1" to="A0" numLanes="1" speed="13.89" priority="2"/>
    <edge id="A1A2" from="A1" to="A2" numLanes="1" speed="13.89" priority="2"/>
    <edge id="A2A1" from="A2" to="A1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="SB0" from="S" to="B0" numLanes="1" speed="13.89" priority="2"/>
    <edge id="B0S" from="B0" to="S" numLanes="1" speed="13.89" priority="2"/>
    <edge id="B0B1" from="B0" to="B1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="B1B0" from="B1" to="B0" numLanes="1" speed="13.89" priority="2"/>
    <edge id="B1B2" from="B1" to="B2" numLanes="1" speed="13.89" priority="2"/>
    <edge id="B2B1" from="B2" to="B1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="C0C1" from="C0" to="C1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="C1C0" from="C1" to="C0" numLanes="1" speed="13.89" priority="2"/>
    <edge id="C1C2" from="C1" to="C2" numLanes="1" speed="13.89" priority="2"/>
    <edge id="C2C1" from="C2" to="C1" numLanes="1" speed="13.89" priority="2"/>
    <edge id="C2N" from="C2" to="N" numLanes="1" speed="13.89" priority="2"/>
    <edge id="NC2" from="N" to="C2" numLanes="1" speed="13.89" priority="2"/>
    <edge id="D0Rs" from="D0" to="Rs" numLanes="1" speed="13.89" priority="2"/>
    <edge id="RsD0" from="Rs" to="D0" numLanes="1" speed="13.89" priority="2"/>
    <edge id="RnD2" from="Rn" to="D2" numLanes="1" speed="13.89" priority="2"/>
    <edge id="D2Rn" from="D2" to="Rn" numLanes="1" speed="13.89" priority="2"/>

    <!-- Side streets, which give way -->
    <edge id="A0B0" from="A0" to="B0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="B0A0" from="B0" to="A0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="B0C0" from="B0" to="C0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="C0B0" from="C0" to="B0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="C0D0" from="C0" to="D0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="D0C0" from="D0" to="C0" numLanes="1" speed="8.33" priority="1"/>
    <edge id="A2B2" from="A2" to="B2" numLanes="1" speed="8.33" priority="1"/>
    <edge id="B2A2" from="B2" to="A2" numLanes="1" speed="8.33" priority="1"/>
    <edge id="B2C2" from="B2" to="C2" numLanes="1" speed="8.33" priority="1"/>
    <edge id="C2B2" from="C2" to="B2" numLanes="1" speed="8.33" priority="1"/>
    <edge id="C2D2" from="C2" to="D2" numLanes="1" speed="8.33" priority="1"/>
    <edge id="D2C2" from="D2" to="C2" numLanes="1" speed="8.33" priority="1"/>

    <edge id="RwRs" from="Rw" to="Rs" numLanes="1" speed="8.33" priority="4" shape="878.0,250.0 879.7,241.6 884.4,234.4 891.6,229.7 900.0,228.0"/>
    <edge id="RsRe" from="Rs" to="Re" numLanes="1" speed="8.33" priority="4" shape="900.0,228.0 908.4,229.7 915.6,234.4 920.3,241.6 922.0,250.0"/>
    <edge id="ReRn" from="Re" to="Rn" numLanes="1" speed="8.33" priority="4" shape="922.0,250.0 920.3,258.4 915.6,265.6 908.4,270.3 900.0,272.0"/>
    <edge id="RnRw" from="Rn" to="Rw" numLanes="1" speed="8.33" priority="4" shape="900.0,272.0 891.6,270.3 884.4,265.6 879.7,258.4 878.0,250.0"/>
    <roundabout nodes="Rw Rs Re Rn" edges="RwRs RsRe ReRn RnRw"/>
</edges>
