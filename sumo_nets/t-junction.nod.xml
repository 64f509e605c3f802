<nodes>
    <node id="south" x="0" y="-100" />
    <node id="fork" x="0" y="0" />
    <node id="west" x="-100" y="0" />
    <node id="east" x="100" y="0" />
</nodes>
