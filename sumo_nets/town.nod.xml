<!-- A high street (row 1) with three signals and a roundabout, between two side streets. -->
<nodes>
    <node id="A0" x="0" y="0" type="priority"/>
    <node id="A1" x="0" y="250" type="traffic_light"/>
    <node id="A2" x="0" y="500" type="priority"/>
    <node id="B0" x="300" y="0" type="priority"/>
    <node id="B1" x="300" y="250" type="traffic_light"/>
    <node id="B2" x="300" y="500" type="priority"/>
    <node id="C0" x="600" y="0" type="priority"/>
    <node id="C1" x="600" y="250" type="traffic_light"/>
    <node id="C2" x="600" y="500" type="priority"/>
    <node id="D0" x="900" y="0" type="priority"/>
    <node id="D2" x="900" y="500" type="priority"/>

    <node id="Rw" x="878" y="250"/>
    <node id="Rs" x="900" y="228"/>
    <node id="Re" x="922" y="250"/>
    <node id="Rn" x="900" y="272"/>

    <node id="W" x="-400" y="250"/>
    <node id="E" x="1300" y="250"/>
    <node id="S" x="300" y="-300"/>
    <node id="N" x="600" y="800"/>
</nodes>
