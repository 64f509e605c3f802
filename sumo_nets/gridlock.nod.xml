<nodes>
    <node id="A0" x="0" y="0" type="traffic_light"/>
    <node id="A1" x="0" y="150" type="traffic_light"/>
    <node id="A2" x="0" y="300" type="traffic_light"/>
    <node id="A3" x="0" y="450" type="traffic_light"/>
    <node id="B0" x="150" y="0" type="traffic_light"/>
    <node id="B1" x="150" y="150" type="traffic_light"/>
    <node id="B2" x="150" y="300" type="traffic_light"/>
    <node id="B3" x="150" y="450" type="traffic_light"/>
    <node id="C0" x="300" y="0" type="traffic_light"/>
    <node id="C1" x="300" y="150" type="traffic_light"/>
    <node id="C2" x="300" y="300" type="traffic_light"/>
    <node id="C3" x="300" y="450" type="traffic_light"/>
    <node id="D0" x="450" y="0" type="traffic_light"/>
    <node id="D1" x="450" y="150" type="traffic_light"/>
    <node id="D2" x="450" y="300" type="traffic_light"/>
    <node id="D3" x="450" y="450" type="traffic_light"/>
    <node id="east0" x="1150" y="0"/>
    <node id="east1" x="1150" y="150"/>
    <node id="east2" x="1150" y="300"/>
    <node id="east3" x="1150" y="450"/>
    <node id="north0" x="0" y="1150"/>
    <node id="north1" x="150" y="1150"/>
    <node id="north2" x="300" y="1150"/>
    <node id="north3" x="450" y="1150"/>
    <node id="south0" x="0" y="-700"/>
    <node id="south1" x="150" y="-700"/>
    <node id="south2" x="300" y="-700"/>
    <node id="south3" x="450" y="-700"/>
    <node id="west0" x="-700" y="0"/>
    <node id="west1" x="-700" y="150"/>
    <node id="west2" x="-700" y="300"/>
    <node id="west3" x="-700" y="450"/>
</nodes>
